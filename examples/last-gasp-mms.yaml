# Every meter of an urban cell loses power, and says so in an MMS report. Vary meters.count to find the carrier's limit.
# It keeps the roomy cell of Nair's thesis, whose limit docs/nb-iot.md finds with it. last-gasp-datagram.yaml has a
# commercial cell, which takes fewer than a tenth as many.
name: Last gasps as MMS reports
duration: 22min
radio: {technology: nb-iot, environment: urban}
meters:
  count: 1000
  hold_up: 60s
  security: {tls: false, key_type: ed25519}
mdms: {poll: []}
events:
  # By now the MDMS has subscribed to every meter, and all are idle again.
  - at: 20min
    outage: {share: 100%}
checks:
  - {of: last-gasp, within: 20s, share: 95%}
