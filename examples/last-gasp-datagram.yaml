# Every meter of an urban cell loses power, and says so in one datagram. Vary meters.count to find the carrier's limit.
name: Last gasps as datagrams
duration: 2min
radio: {technology: nb-iot, preset: commercial, environment: urban}
meters: {count: 80, hold_up: 60s}
mdms: {enabled: false}
traffic:
  - {type: outage, name: notification, size: 25B}
events:
  - at: 10s
    outage: {share: 100%}
checks:
  - {of: notification, within: 20s, share: 95%}
