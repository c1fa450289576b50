format: 1
name: Format Cup
venue: Bay
organizer: Club
timezone: Europe/Tallinn
status: final
example: true
encoding: windows-1252
posted: 2026-06-05 12:00
rules: {orc: 2026, rrs: 2025}
family: standard
scoring: {method: tot, course: windward-leeward}
series:
  discards: {4: 1}
  non_finishers: starters + 1
  codes: {TLE: finishers + 2, OOD: {score: average, starter: false, discardable: true}}
  points: low
  weights: [{up_to: 50, weight: 1}, {weight: 2}]
  unfinished_races: void
  minimum_races: 2
classes:
  A: {name: ORC, cdl: {above: 9, up_to: 20}, aph: {up_to: 700}}
  Z: {name: Club, scoring: {method: yardstick, rating: py, factor: 1000}, series: {points: [0.75, 2]}}
standings:
  amateur: {name: Amateur, classes: [A], tag: amateur, points: kept}
  irc: {name: IRC, tag: amateur, races: [1], scoring: {method: tot, rating: irc}}
marks: {pin: 59 30.00 N 24 30.00 E, top: [59.55, 24.5]}
checks: {minimum_crew_weight: true, minimum_stability: 100, russian_regulations: false}
