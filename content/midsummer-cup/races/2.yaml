name: Night race
date: 2026-06-20
start: 19:00:00
distance: 44
status: racing      # remove this when the last boat is in
ratings: {KB 12: 0.9611, KB 21: 1.0420, KB 33: 0.9094, KB 40: 1.0633, KB 58: 0.9951, KB 64: 0.9787}
finishes:
  KB 40: 02:48:10 +1
  KB 21: 02:53:36 +1
  KB 7: DNC
