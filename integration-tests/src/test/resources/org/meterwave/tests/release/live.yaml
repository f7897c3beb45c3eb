duration: 1h
radio: {cell_radius: 200m}
cells: [{name: town}]
meters: {count: 2}
mdms: {enabled: true, poll_interval: 1s}
traffic: [{type: periodic, devices: 1, interval: 500ms}]
checks: [{of: datagram, within: 1s}]
