# Every application that adds figures of its own.
duration: 20s
radio: {technology: wimax, cell_radius: 500m}
meters: {count: 0}
traffic:
  - {type: differential-protection, zones: 1}
  - {type: pilot-protection, fault_interval: 5s}
  - {type: microgrid-protection, event_interval: 5s}
  - {type: phasors, devices: 1}
  - {type: phasor-concentrators}
  - {type: alarms, devices: 20, start: 5s}
  - {type: ev-charging, cars: 5}
