# Poisson requests from many devices, as the model of Khan's chapter 4 assumes.
name: Random access in a steady state
duration: 5min
radio:
  technology: wimax
  core_delay: 0s
  cell_radius: 2.17km
  link: {shadowing: 0dB, fading_deviation: 0dB, max_modulation: qpsk-1-2}
  random_access: {initial_window: 8, attempts: 9, detectable_codes: 1, codes: 2}
meters: {count: 0}
traffic:
  - {type: poisson, name: request, devices: 2000, interval: 50s, size: 40B}
