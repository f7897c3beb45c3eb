# A thousand meters lose power at once in a commercial NB-IoT cell. What does it take to hear 95 % of them at all?
# docs/commercial-cells.md sweeps the spread, the reserve and the carriers.
name: Levers for last gasps
duration: 12min
radio: {technology: nb-iot, preset: commercial, environment: urban}
meters:
  count: 1000
  reserve: 20J
  last_gasp: {spread: 2min}
mdms: {enabled: false}
traffic:
  - {type: outage, name: notification, size: 25B}
events:
  - at: 10s
    outage: {share: 100%}
checks:
  - {of: notification, within: 10min, share: 95%}
