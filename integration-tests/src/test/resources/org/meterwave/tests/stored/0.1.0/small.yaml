duration: 10s
cells: [{name: town}, {name: village}, {name: farms}]
meters: {file: fleet.csv}
mdms: {enabled: false}
traffic: [{type: periodic, interval: 1s}]
checks: [{of: datagram, within: 1s}]
