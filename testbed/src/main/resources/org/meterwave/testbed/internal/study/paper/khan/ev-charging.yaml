# Khan, section 7.1.3. Its channels and codes are not stated, and are taken from the pilot protection.
# The background stops early: it bears on the messages' latency, and not on the energy.
name: Car charging in bursts
duration: 8h
radio:
  technology: wimax
  core_delay: 0s
  cell_radius: 2.17km
  link: {shadowing: 0dB, fading_deviation: 0dB}
  random_access: {channels: 4, detectable_codes: 2, codes: 4, final_window: 256, attempts: 17, timeout: 20ms}
meters: {count: 0}
traffic:
  - {type: ev-charging, cars: 500}
  - {type: poisson, name: background, devices: 1000, interval: 10s, size: 100B, stop: 30min}
