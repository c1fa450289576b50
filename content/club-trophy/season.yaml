# An example. Its boats are invented.
format: 1
name: Club Trophy 2026
example: true
points: share
events:
  - {regatta: ../wednesday-series}
  - {regatta: ../midsummer-cup, factor: 1.5}
