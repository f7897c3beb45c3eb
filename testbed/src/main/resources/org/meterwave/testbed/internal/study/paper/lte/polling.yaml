# Pham, University of Twente 2013, Table 6.1. The study varies the numbers of meters and of background users.
name: MMS polling beside background users
duration: 10s                 # not stated; the loads of Tables 6.2 and 6.3 are those of one FTP file in 10 s
radio:
  technology: lte
  bandwidth: 5MHz
  environment: urban          # the thesis names no path loss model
  cell_radius: 800m
  scheduler: round-robin
  # The thesis's simulator has no idle mode. These come nearest: a device connects at once, and stays connected.
  signalling: light
  inactivity_timer: 1h
  paging: {cycle: 10ms, attempts: 100}
  link:
    frequency: 2.6GHz
    sectors: 1
    base_power: 49dBm
    base_gain: 0dBi
    base_noise_figure: 5dB
    device_power: 26dBm
    device_noise_figure: 5dB
    mimo: false               # his "MIMO 2x2" carries what one layer does (Table 6.3), so it was transmit diversity
    shadowing: 0dB
    wall_loss: 0dB
    neighbour_load: 0%        # a single cell
    noise_rise: 0dB
meters:
  count: 100
concentrators:
  share: 80%
  size: 100
  per: cell
  forwarding: relay
mdms:
  poll_interval: 1s
  # The eight objects of his Table 4.1. His loads, 11 kbit/s for each meter, are those of one read for each.
  poll: [MET/MMXN1$MX$Amp$mag, MET/MMXN1$MX$Vol$mag, MET/MMXN1$MX$Watt$mag, MET/MMXN1$MX$VolAmpr$mag,
         MET/MMXN1$MX$VolAmp$mag, MET/MMXN1$MX$PwrFact$mag, MET/MMXN1$MX$Imp$cVal, MET/MMXN1$MX$Hz$mag]
  poll_singly: true
  reports: false
  association: {limit: 1000}
traffic:
  - {type: background, users: 10}
