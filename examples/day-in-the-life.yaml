# A day of every metering use case on one NB-IoT carrier, with an evening blackout. Several checks fail, as they would
# in the field: docs/use-cases.md says which, and why.
# It is a benchmark's workload, so it keeps the roomy cell of Nair's thesis. For a real cell, add
# --set radio.preset=commercial.
name: A day in the life of 1,000 NB-IoT meters
seed: 1
start: 2026-01-04T23:00:00Z
warm_up: 1h # the fleet associates; the day begins at midnight
duration: 26h # and an hour to collect its last intervals
radio:
  technology: nb-iot
  environment: urban
meters:
  count: 1000
  hold_up: 60s
mdms:
  poll: [] # the load profile is all that billing needs
use_cases: true
events:
  - at: 19h 20min
    outage: {share: 50%, lasts: 40min}
  - at: 25h
    use_case: {flow: interval-read, over: 40min}
