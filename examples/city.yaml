# A city goes dark: 200,000 meters in 200 NB-IoT cells, each with an MMS association to one MDMS. All lose power at
# once, and all come back ten minutes later. It takes minutes; give it a 3 GB heap and the memory transport:
#   JAVA_OPTS=-Xmx3g meterwave run city.yaml --transport memory
# It is the benchmarks' workload, so it keeps the roomy cell of Nair's thesis. For real cells, add
# --set radio.preset=commercial.
name: City blackout over NB-IoT
duration: 1h
radio: {technology: nb-iot, environment: urban}
cells:
  - {copies: 200, meters: 1000}
meters: {hold_up: 60s}
mdms: {poll_interval: 1h}
events:
  - at: 30min
    outage: {share: 100%, lasts: 10min}
