# yaml-language-server: $schema=scenario.schema.json
#
# Every key has a default, so delete what you do not need. Quantities carry units.
# Run it with:  meterwave run FILE

name: My fleet
seed: 1                 # the same seed gives the same results
duration: 15min         # virtual time

radio:
  technology: lte       # lte, lte-m, nb-iot or wimax; the other keys depend on it
  preset: commercial    # what real cells broadcast; keys that you give win over it
  # bandwidth: 5MHz
  # cell_radius: 800m

meters:
  count: 200            # or your own list, as file: fleet.csv
  hold_up: 60s          # how long a meter lives after its supply has failed

mdms:
  poll_interval: 1min

events:
  - at: 5min
    outage: {share: 30%, lasts: 3min}

# Other traffic in the same cell:
# traffic:
#   - {type: poisson, name: sensors, devices: 500, size: 200B, interval: 30s}

# The run exits with 1 if a check fails, or is still undecided at the end.
checks:
  - {of: last-gasp, within: 20s, share: 90%}   # the whole latency
  # IEC 61850-5: 10 s each way. Meters without power are left out, and nearly all of the fleet must be polled.
  - {of: poll, class: TT0, share: 98%, except: [no-power], meters: 95%}
