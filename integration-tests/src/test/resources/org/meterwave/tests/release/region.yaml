# Every radio, the use cases, concentrators and an outage.
duration: 40min
cells:
  - {name: town, radio: {technology: lte, cell_radius: 300m}}
  - {name: village, radio: {technology: nb-iot}}
  - {name: farms, radio: {technology: wimax, cell_radius: 300m}}
meters: {count: 6}
grid: {feeders: 2}
concentrators: {share: 50%, size: 2}
mdms: {poll_interval: 5min, interval_reads: 15min}
use_cases: true
events:
  - {at: 2min, use_case: {flow: on-demand-read, share: 100%}}
  - {at: 3min, use_case: {flow: load-control, share: 100%, lasts: 1min}}
  - {at: 20min, outage: {share: 100%, lasts: 5min}}
checks:
  - {of: last-gasp, within: 20s, share: 50%}
  - {of: poll, class: TT0, share: 50%}
