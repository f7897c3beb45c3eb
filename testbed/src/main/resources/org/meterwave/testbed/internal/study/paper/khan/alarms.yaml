# Khan, section 3.2.2.
name: Last-gasp alarms by contention
duration: 10min
radio:
  technology: wimax
  core_delay: 0s
  cell_radius: 2.17km
  link: {shadowing: 0dB, fading_deviation: 0dB, max_modulation: qpsk-1-2}
meters: {count: 0}
traffic:
  - {type: alarms, devices: 1000, over: 10s, deadline: 250ms}
