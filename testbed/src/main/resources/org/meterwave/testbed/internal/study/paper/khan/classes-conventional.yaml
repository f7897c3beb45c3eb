# Khan, section 5.3.1: three classes that share their codes and take turns.
# The codes are not stated: K = 2D, which he recommends.
name: Three classes, conventional access
duration: 15min
radio:
  technology: wimax
  core_delay: 0s
  cell_radius: 2.17km
  link: {shadowing: 0dB, fading_deviation: 0dB}
  random_access: {detectable_codes: 8, codes: 16}
meters: {count: 0}
traffic:
  - {type: poisson, name: expedited, priority: expedited, devices: 1000, interval: 10s}
  - {type: poisson, name: assured, priority: assured, devices: 1000, interval: 10s}
  - {type: poisson, name: best-effort, priority: best-effort, devices: 2000, interval: 10s}
  - {type: poisson, name: expedited, priority: expedited, devices: 1000, interval: 10s, start: 5min, stop: 10min}
  - {type: poisson, name: assured, priority: assured, devices: 1000, interval: 10s, start: 5min, stop: 10min}
