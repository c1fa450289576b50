name: Round the bay
date: 2026-06-20
start: 11:00:00
finishes:
  KB 40: 13:31:12
  KB 21: 13:36:40
  KB 58: 13:38:05
  KB 64: 13:44:51
  KB 12: 13:45:19
  KB 33: 13:52:30
