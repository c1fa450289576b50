date: 2026-06-03
start: 22:00:00
distance: 20
scoring: {method: scratch}
finishes: {EX 1: {place: 1, code: OCS}, EX 2: {place: 2}, three: {place: 1}, EX 4: {code: RDG, points: 1}}
