# yaml-language-server: $schema=$schemas/regatta.json
format: 1
name: $name
# venue: Tallinn
# organizer: Gulf Yacht Club
# timezone: Europe/Tallinn    # needed for a race across a clock change
status: provisional           # final, once nothing can change

# tot is time on time. With ORC certificates, also tod (time on distance) or pcs (polar curve scoring).
scoring: {method: tot}

series:
  discards: {4: 1}            # one discard from four races
  # non_finishers: starters + 1

# classes:
#   A: {name: ORC A, cdl: {above: 11.69}}
#   B: {name: ORC B, cdl: {up_to: 11.69}}
