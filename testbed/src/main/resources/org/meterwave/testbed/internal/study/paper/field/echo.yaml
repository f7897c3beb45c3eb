# One device, alone in a commercial cell, has 20 bytes of UDP echoed. The study gives it a coupling loss with a meter list.
name: Round trips in the field
duration: 2h
radio:
  technology: nb-iot
  preset: commercial
  category: nb1  # The modules measured were of Release 13.
meters: {count: 1}
mdms: {enabled: false}
traffic:
  - {type: echo, name: echo, size: 48B, interval: 100.1s}  # Each meets the NPRACH at another phase.
