# Devices that call from idle in a quiet commercial cell. Random access is the time from request to set-up.
name: LTE connection set-up
duration: 10min
radio: {technology: lte, preset: commercial}
meters: {count: 20}
mdms: {enabled: false}
traffic:
  - {type: periodic, name: report, interval: 1min}
