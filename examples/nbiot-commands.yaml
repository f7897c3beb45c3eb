# Each use case that starts at the utility, for 500 meters, on an NB-IoT carrier with nothing else to do. Try it with
# meters that sleep longer: --set radio.paging.edrx_cycle=20.48s
name: Commands over NB-IoT
seed: 1
warm_up: 10min
duration: 110min
radio:
  technology: nb-iot
  preset: commercial
  environment: urban
meters:
  count: 500
mdms:
  poll: []
events:
  - {at: 10min, use_case: {flow: on-demand-read, over: 15min}}
  - {at: 30min, use_case: {flow: real-time-price, over: 15min}}
  - {at: 50min, use_case: {flow: time-of-use-price, over: 15min}}
  - {at: 70min, use_case: {flow: load-control, over: 15min}}
  - {at: 90min, use_case: {flow: service-switch, over: 15min}}
