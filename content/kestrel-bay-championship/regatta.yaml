# An example. Its boats, people and certificates are invented.
format: 1
name: Kestrel Bay Championship 2026
example: true
venue: Kestrel Bay
organizer: Kestrel Bay Yacht Club
timezone: Europe/Tallinn
status: provisional
scoring: {method: pcs}
series:
  discards: {6: 1}
  minimum_races: 4
classes:
  A: {name: ORC A, cdl: {above: 10.6}}
  B: {name: ORC B, cdl: {up_to: 10.6}}
standings:
  corinthian: {name: Corinthian B, classes: [B], tag: corinthian, points: kept}
  offshore: {name: Offshore Trophy, races: [3, 6], series: {discards: 0, minimum_races: 2}}
