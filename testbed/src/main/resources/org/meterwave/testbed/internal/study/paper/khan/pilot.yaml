# Khan, section 3.4.3. Faults are more frequent than his, for more samples in a shorter run.
# The codes are not stated: K = 2D, which he recommends.
name: Pilot protection by best effort
duration: 5min
radio:
  technology: wimax
  core_delay: 0s
  cell_radius: 2.17km
  link: {shadowing: 0dB, fading_deviation: 0dB, max_modulation: qpsk-1-2}
  random_access: {channels: 4, detectable_codes: 2, codes: 4, final_window: 256, attempts: 9, timeout: 20ms}
meters: {count: 0}
traffic:
  - {type: pilot-protection, zones: 160, fault_interval: 2min}
  - {type: poisson, name: background, devices: 1000, interval: 10s, size: 100B}
