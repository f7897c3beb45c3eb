# Khan, section 6.3.3. The WLAN's rate is not stated.
name: Phasor concentrators on unsolicited grants
duration: 10s
warm_up: 1s
radio:
  technology: wimax
  core_delay: 0s
  cell_radius: 2.17km
  link: {shadowing: 0dB, fading_deviation: 0dB, max_modulation: qpsk-1-2}
meters: {count: 0}
traffic:
  - type: phasor-concentrators
    concentrators: 8
    units: 10
    local_link: {access: pcf, rate: 54Mbit/s}
