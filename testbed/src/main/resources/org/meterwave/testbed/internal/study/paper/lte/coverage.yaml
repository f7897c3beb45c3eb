# Souryal and Golmie, Figure 5: the share of an urban sector's 5005 meters that can reach it. Each sends one reading.
name: Coverage of an urban sector
duration: 2min
radio:
  technology: lte
  bandwidth: 5MHz
  environment: urban
  cell_radius: 1.7km
  link:
    frequency: 700MHz
    base_power: 43dBm
    base_gain: 12dBi
    device_power: 24dBm
    shadowing: 8dB
    wall_loss: 0dB
    neighbour_load: 0%
    noise_rise: 6dB
    # The paper asks for 2.4 dB over all 5 MHz. The cell asks for -2.67 dB on one resource block of 180 kHz, which is
    # 5.07 + 14.44 dB less. This noise figure is the paper's 5 dB plus that difference.
    base_noise_figure: 24.51dB
meters:
  count: 0
traffic:
  - {type: burst, name: reading, devices: 5005, over: 110s, size: 67B}
