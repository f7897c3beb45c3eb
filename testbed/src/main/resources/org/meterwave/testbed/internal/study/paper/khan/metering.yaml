# Khan, section 3.2.2. The random access of his Table 3.5 is the default.
name: Metering by contention
duration: 20min
radio:
  technology: wimax
  core_delay: 0s
  cell_radius: 2.17km
  link: {shadowing: 0dB, fading_deviation: 0dB, max_modulation: qpsk-1-2}
meters: {count: 0}
traffic:
  - {type: poisson, name: reading, devices: 12000, interval: 3min, size: 100B}
