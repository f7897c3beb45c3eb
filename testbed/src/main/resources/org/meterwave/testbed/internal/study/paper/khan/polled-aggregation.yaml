# Khan, section 6.2.2.
name: Concentrators polled every second
duration: 10min
warm_up: 2s
radio:
  technology: wimax
  core_delay: 0s
  cell_radius: 2.17km
  link: {shadowing: 0dB, fading_deviation: 0dB, max_modulation: qpsk-1-2}
meters: {count: 12000}
grid: {feeder_length: 350m, feeders: 8} # only decides which meters share a concentrator
concentrators:
  share: 100%
  size: 60
  per: cell
  reservation: polls
  reservation_interval: 1s
  local_link: {access: dcf}
traffic:
  - {type: poisson, name: reading, interval: 3min, size: 100B}
