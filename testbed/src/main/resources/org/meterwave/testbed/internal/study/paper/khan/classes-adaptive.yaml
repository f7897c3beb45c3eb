# Khan, section 5.3.1 and Table 5.2, whose windows are read as exponents of two, like those of Table 5.5.
# Each class starts with the codes that his algorithm gives for its base load.
name: Three classes, adaptive access
duration: 15min
radio:
  technology: wimax
  core_delay: 0s
  cell_radius: 2.17km
  link: {shadowing: 0dB, fading_deviation: 0dB}
  scheduler: priority
  random_access:
    detectable_codes: 8
    codes: 3
    target_load: 35%
    initial_window: 16
    final_window: 256
    timeout: 80ms
    assured: {codes: 2, target_load: 25%, initial_window: 16, final_window: 256, timeout: 40ms}
    expedited: {codes: 4, target_load: 15%, initial_window: 4, final_window: 16, timeout: 20ms}
meters: {count: 0}
traffic:
  - {type: poisson, name: expedited, priority: expedited, devices: 1000, interval: 10s}
  - {type: poisson, name: assured, priority: assured, devices: 1000, interval: 10s}
  - {type: poisson, name: best-effort, priority: best-effort, devices: 2000, interval: 10s}
  - {type: poisson, name: expedited, priority: expedited, devices: 1000, interval: 10s, start: 5min, stop: 10min}
  - {type: poisson, name: assured, priority: assured, devices: 1000, interval: 10s, start: 5min, stop: 10min}
