# Khan, section 5.3.2 and Table 5.5, whose windows are exponents of two.
name: Pilot protection by the expedited service
duration: 1h
radio:
  technology: wimax
  core_delay: 0s
  cell_radius: 2.17km
  link: {shadowing: 0dB, fading_deviation: 0dB, max_modulation: qpsk-1-2}
  scheduler: priority
  random_access:
    detectable_codes: 2
    codes: 8
    attempts: 16
    expedited: {codes: 1, initial_window: 1, final_window: 2, attempts: 9, timeout: 5ms, implied_size: 44B}
meters: {count: 0}
traffic:
  - {type: pilot-protection, zones: 160, fault_interval: 1h}
  - {type: poisson, name: background, devices: 1000, interval: 10s, size: 100B}
