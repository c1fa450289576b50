# An example. Its boats and people are invented.
format: 1
name: Wednesday Series 2026
example: true
venue: Kestrel Bay
organizer: Kestrel Bay Yacht Club
timezone: Europe/Tallinn
entries: ../club-fleet.yaml
scoring: {method: tot}
series:
  discards: {4: 1, 6: 2}
  non_finishers: starters + 1
  codes: {OOD: average}     # the boat whose crew runs the race
