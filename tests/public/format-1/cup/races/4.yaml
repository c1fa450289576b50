date: 2026-06-04
start: 11:00:00
distance: 6
time_limit: {at: 18:00}
classes:
  A: {scoring: {method: tod, winds: {6: 50, 10: 50}}}
finishes: 4.csv
