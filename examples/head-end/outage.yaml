# A village loses half of its supply for ten minutes. It has no mdms section, so the only client is yours:
#   meterwave test outage.yaml --stored events.csv -- python3 head_end.py {meters} events.csv
name: A village's outage, for your head-end
duration: 1h
radio: {technology: nb-iot, environment: urban}
meters: {count: 50, hold_up: 60s}
events:
  - at: 20min
    outage: {share: 50%, lasts: 10min}
checks:
  - {of: last-gasp, within: 30s, share: 90%}
