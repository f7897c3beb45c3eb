# A cell with a bottleneck.
duration: 5s
radio: {bandwidth: 1.4MHz, cell_radius: 300m}
meters: {count: 0}
traffic: [{type: periodic, devices: 50, size: 1000B, interval: 50ms}]
