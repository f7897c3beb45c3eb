# Two meters, of which the second is dark by the time that a probe calls it.
start: 2031-03-04T05:06:07Z
duration: 10min
radio: {technology: nb-iot}
meters: {count: 2, hold_up: 1s}
events:
  - {at: 1s, outage: {meters: [SM000002]}}
