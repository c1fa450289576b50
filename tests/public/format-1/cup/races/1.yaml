name: Opening race
date: 01/06/2026
start: 11:00:00
distance: 6 NM
weight: 1.5
discardable: false
status: final
time_limit: {gph: 2}
protest_limit: 15:00
posted: 14:00
classes:
  Z: {start: 11:10:00, time_limit: 3:00:00}
finishes:
  EX 1: 12:00:00
  EX 2: {finish: 12:05:00, code: SCP, percent: [10, 10], ratings: {irc: 1}}
  three: {finish: 12:20:00, start: 11:20:00, rating: 900}
  EX 4: TLE
