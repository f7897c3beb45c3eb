# Madueño et al., IEEE JSAC 2016, Table VIII. The study varies the bandwidth, the signalling, the interval of random
# access, the size of a report, and the number of devices: ten for each arrival a second.
name: Reports from idle LTE devices
duration: 6s
warm_up: 2s
radio:
  technology: lte
  bandwidth: 5MHz
  scheduler: oldest-first     # the paper names no scheduler; its model has first-come queues
  signalling: full
  signalling_delay: 0ms       # 3 ms of processing at each end, and no more
  core_delay: 0ms
  inactivity_timer: 0s        # every report opens a connection of its own
  link:                       # no link adaptation and no errors
    mcs: 15                   # the nearest to the paper's 36 bytes in a resource block
    block_error_rate: 0%
    shadowing: 0dB
    neighbour_load: 0%
  grants:
    max_uplink_blocks: 6
    control_elements: 2
    pucch_blocks: 0           # the paper neglects the PUCCH
    request_period: 1ms
    timeout: 40ms
  retransmission:
    harq_transmissions: 1     # a collided Msg3 is not repeated
  random_access:
    interval: 5ms
    preambles: 54
    attempts: 10
    backoff: 20ms
    response_window: 10ms
    contention_timer: 40ms
    collisions: answered
meters:
  count: 0
traffic:
  - {type: poisson, name: report, devices: 10000, interval: 10s, size: 100B}
