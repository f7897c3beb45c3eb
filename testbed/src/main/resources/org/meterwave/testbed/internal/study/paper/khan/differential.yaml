# Khan, section 3.3.4.
name: Differential protection on synchronised grants
duration: 10s
warm_up: 1s
radio:
  technology: wimax
  core_delay: 0s
  cell_radius: 2.17km
  link: {shadowing: 0dB, fading_deviation: 0dB, max_modulation: qpsk-1-2}
meters: {count: 0}
traffic:
  - {type: differential-protection, zones: 4, reservation: synchronised-grants}
