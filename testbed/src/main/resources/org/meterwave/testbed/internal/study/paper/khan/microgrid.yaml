# Khan, section 7.3.5. The back-off is not stated, and is that of his Table 3.5.
name: Event-driven microgrid protection
duration: 1h
radio:
  technology: wimax
  core_delay: 0s
  cell_radius: 2.17km
  link: {shadowing: 0dB, fading_deviation: 0dB}
  scheduler: priority
  random_access:
    expedited: {codes: 8}
meters: {count: 0}
traffic:
  - {type: microgrid-protection, microgrids: 2, relays: 15, event_interval: 1h}
