# An example. Its boats, people and certificates are invented.
format: 1
name: Kestrel Bay Championship 2026
example: true
venue: Kestrel Bay
organizer: Kestrel Bay Yacht Club
timezone: Europe/Tallinn
status: provisional
logo: logos/event.svg
colour: "#14475e"
sponsors:
  - {name: Kestrel Sails, logo: logos/sails.svg, url: https://example.org/sails}
  - {name: Bay Chandlery}
links:
  - {name: Hearing schedule, url: https://example.org/hearings}
  - {name: Tracker, url: https://example.org/tracker}
scoring: {method: pcs}
series:
  discards: {5: 1}
  discards_from: inshore
  minimum_races: [{inshore: 4, offshore: 1}, {inshore: 3, offshore: 2}]
classes:
  A: {name: ORC A, cdl: {above: 10.6}}
  B: {name: ORC B, cdl: {up_to: 10.6}}
standings:
  corinthian: {name: Corinthian B, classes: [B], tag: corinthian, points: kept}
  offshore: {name: Offshore Trophy, races: [3, 6], series: {discards: 0, minimum_races: 2}}
prizes:
  - {name: Champion of class A, standing: A, places: 3}
  - {name: Champion of class B, standing: B, places: 3}
  - {name: Lighthouse Bowl, standing: offshore, race: 3}
  - {name: Best Estonian boat, standing: B, nation: EST}
