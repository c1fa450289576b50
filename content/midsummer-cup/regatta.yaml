# An example. Its boats and people are invented.
format: 1
name: Midsummer Cup 2026
example: true
venue: Kestrel Bay
organizer: Kestrel Bay Yacht Club
timezone: Europe/Tallinn
entries: ../club-fleet.yaml
scoring: {method: tot}
series: {discards: 0, count_entries: sailed}
