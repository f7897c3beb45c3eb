# The same 300 meters in one blackout, for choosing a radio. docs/lte-m.md sweeps radio.technology over it.
# meters.csv fixes each meter's place and coupling loss. They were drawn once by NB-IoT's urban model, walls included.
name: One blackout, three radios
duration: 50min
radio: {technology: lte-m, preset: commercial, environment: urban, cell_radius: 1155m}
meters: {file: meters.csv, hold_up: 60s}
mdms: {poll_interval: 1h}
events:
  - at: 20min
    outage: {share: 100%, lasts: 10min}
checks:
  - {of: last-gasp, within: 60s, share: 80%}
