# A cell with mode B, and with the link budget of TR 45.820, for which 164 dB is stated. Only summaries of the
# simulations were seen, so the levels and the light signalling are assumed.
name: LTE-M in deep coverage
radio:
  technology: lte-m
  signalling: light
  core_delay: 0s
  link: {base_power: 46dBm, base_noise_figure: 3dB, device_noise_figure: 5dB, noise_rise: 0dB, neighbour_load: 0%}
  random_access:
    level_thresholds: [135dB, 145dB, 155dB]
    configuration: [6, 6, 6, 6]
    preambles: [8, 8, 8, 8]
    repetitions: [1, 2, 16, 128]
    attempts: [3, 3, 3, 3]
    control_repetitions: [8, 8, 32, 128]
    response_window: [50ms, 80ms, 240ms, 400ms]
    contention_timer: [480ms, 480ms, 960ms, 960ms]
  grants: {uplink_repetitions: [32, 2048], downlink_repetitions: [32, 2048]}
  paging: {max_repetitions: 64, psm_after: 0s}
  connection: {t300: 10s}
