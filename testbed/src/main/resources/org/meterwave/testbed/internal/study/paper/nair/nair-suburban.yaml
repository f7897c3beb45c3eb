# Nair's baseline (Tables 4-5 and 6-1) in the suburban environment. The radio's defaults are the rest of Table 6-1.
name: Nair's baseline, suburban
duration: 5min
radio:
  technology: nb-iot
  environment: suburban
  # The thesis counts bare payloads, up to the base station.
  block_overhead: 0B
  setup_overhead: 0B
  core_delay: 0s
  link:
    # Table 4-4, footnote 8. The thesis has no least coupling loss.
    wall_correlation: 50%
    min_coupling_loss: 0dB
    # Appendix C: devices send at full power, and other cells are as busy as this one is over an hour. In that hour a
    # meter with a good link takes one of the 48 tones for 464 ms, and for about 6 preambles of 11.2 ms.
    target_snr: 100dB
    neighbour_load: 0.32%
grid: {feeder_length: 430m, feeders: 5}
meters: {hold_up: 5min}
mdms: {enabled: false}
traffic:
  - {type: outage, name: notification, size: 25B, priority: assured, deadline: 20s}
  - {type: uniform, name: reading, size: 200B, interval: 1h, deadline: 1h}
events:
  - at: 30s
    outage: {share: 100%}
checks:
  - {of: notification, within: 20s, share: 30%}
