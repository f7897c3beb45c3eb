# Khan, section 3.3.4.
# The codes are not stated: K = 2D, which he recommends.
name: Phasor units on grants, polls or contention
duration: 30s
warm_up: 1s
radio:
  technology: wimax
  core_delay: 0s
  cell_radius: 2.17km
  link: {shadowing: 0dB, fading_deviation: 0dB, max_modulation: qpsk-1-2}
  random_access: {codes: 2, final_window: 16}
meters: {count: 0}
traffic:
  - {type: phasors, devices: 10, rate: 25Hz, reservation: grants}
