# A thousand meters behind a narrow LTE cell, for your own MDMS: meterwave serve examples/serve.yaml
# There is no mdms section, so nothing polls until your client does.
name: A thousand meters for your MDMS
duration: 8h
radio:
  technology: lte
  preset: commercial
  bandwidth: 1.4MHz
  environment: urban
  cell_radius: 800m
meters:
  count: 1000
checks:
  - {of: poll, class: TT1, share: 95%}
