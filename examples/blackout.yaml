# Half of a town's substations trip. Their meters have a minute of stored energy to get a last gasp through one
# NB-IoT carrier, and the MDMS has to work out what is out. Ten minutes later they all come back at once.
name: Urban blackout over NB-IoT
duration: 90min
radio: {technology: nb-iot, preset: commercial, environment: urban}
meters: {hold_up: 60s}  # Without a count, there is one for each household in the cell.
mdms: {poll_interval: 1h}
events:
  - at: 45min
    outage: {share: 50%, lasts: 10min}
checks:
  # A commercial cell hears few of them. last-gasp-levers.yaml shows what it takes to hear nearly all.
  - {of: last-gasp, within: 20s, share: 5%}
