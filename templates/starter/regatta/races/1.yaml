# yaml-language-server: $schema=$schemas/race.json
# One file a race: copy this one to 2.yaml for the next.
date: $today
start: 11:00:00
# distance: 8.5               # nautical miles; tod and pcs need it
finishes:                     # a time, or a code such as DNF. A boat that is not listed is DNC
  EX 1: 12:00:00
  EX 2: 12:02:00
  EX 3: 12:08:00
