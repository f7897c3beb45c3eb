# Too many polls for the narrowest LTE carrier. The check fails, and the results name the channel that ran out.
name: Overloaded LTE cell
duration: 30s
radio: {technology: lte, preset: commercial, bandwidth: 1.4MHz, environment: urban, cell_radius: 800m}
meters: {count: 2000}
mdms: {poll_interval: 1s}
checks:
  - {of: poll, class: TT1, share: 95%}
