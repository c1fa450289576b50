date: 2026-06-02
start: 11:00:00
legs:
  - {from: pin, to: top, wind_direction: 0}
  - {distance: 3, bearing: 180, wind_direction: 0, current_direction: 90, current_speed: 0.5}
  - {distance: 1, angle: 60}
  - {distance: 1, course: windward-leeward}
time_limit: {after_first: 1:00:00}
classes:
  A: {scoring: {method: pcs, ranking: best-wind, apply: tod}}
finishes:
  EX 1: {elapsed: 1:20:00}
  EX 2: {elapsed: 1:50:00, code: DPI, time: 60}
  three: OOD
  EX 4: {elapsed: 1:30:00, code: STP, add: 0.25}
