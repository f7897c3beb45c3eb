# The second traffic model of 3GPP TR 37.868: every device wakes once within 10 s. The study varies their number.
name: A burst of random access
duration: 11s
radio:
  technology: lte
  bandwidth: 5MHz
  signalling: light           # the report ends at Msg4; a token datagram marks each success
  inactivity_timer: 0s
  link:
    block_error_rate: 10%
    shadowing: 0dB
    neighbour_load: 0%
  retransmission:
    harq_transmissions: 5
  random_access:
    interval: 5ms
    preambles: 54
    attempts: 10
    backoff: 20ms
    response_window: 5ms
    responses_per_subframe: 3
    contention_timer: 48ms
    collisions: undetected
    detection: ramping
meters:
  count: 0
traffic:
  - {type: burst, name: report, devices: 10000, over: 10s, size: 1B}
