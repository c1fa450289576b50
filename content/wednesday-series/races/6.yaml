date: 2026-06-10
start: 18:30:00
# Still to come: add finishes: here.
