name: Every section
seed: 7
duration: 40min
warm_up: 1min
start: 2026-01-19T17:00:00Z
use_cases: false
radio: {technology: lte, bandwidth: 10MHz, environment: suburban, cell_radius: 500m, core_delay: 15ms}
cells:
  - {name: town}
  - {name: village, radio: {technology: nb-iot, environment: rural}}
  - {name: farms, radio: {technology: wimax, cell_radius: 300m}}
tcp: {mss: 536B, keep_alive: {idle: 1h}}
meters: {file: fleet.csv, hold_up: 30s, load: {daily_energy: 12kWh}, security: {password: test}}
grid: {feeders: 4, feeder_length: 400m}
concentrators: {share: 0%, size: 50, per: feeder, forwarding: batch, supply: {hold_up: 5min}}
mdms: {poll_interval: 15min, interval_reads: 30min, association: {backoff: 5s}, outages: {min_reports: 2}}
traffic:
  - {type: periodic, name: sensors, devices: 1, size: 200B, interval: 10min}
events:
  - {at: 2min, use_case: {flow: on-demand-read, share: 30%}}
  - {at: 3min, use_case: {flow: load-control, share: 30%, lasts: 1min}}
  - {at: 5min, replay: record.csv}
  - {at: 20min, degrade: {meters: [001], loss: 3dB, lasts: 1min}}
  - {at: 22min, cell_down: {cells: [farms], lasts: 10s}}
  - {at: 38min, outage: {substations: [South]}}
  - {at: 39min, restore: {feeders: [Quay]}}
checks:
  - {of: last-gasp, within: 20s, share: 50%}
  - {of: poll, class: TT0, share: 50%}
