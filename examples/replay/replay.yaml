# Plays a record of outages against the MDMS. Both files are made up; put your own exports in their place.
name: A recorded storm, replayed
duration: 40min
radio: {technology: nb-iot, preset: commercial}
meters: {file: meters.csv}
mdms: {poll_interval: 15min}
events:
  - at: 5min  # By then the MDMS has subscribed to every meter.
    replay: events.csv
checks:
  - {of: last-gasp, within: 20s, share: 95%}
  - {of: restoration, within: 10min, share: 95%}
