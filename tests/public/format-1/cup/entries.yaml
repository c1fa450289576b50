- {sail: EX 1, name: One, bow: 01, type: Tern 40, skipper: Mari, owner: Jaan, club: YC, nation: EST, crew: [Liis],
   crew_weight: 700, sails: {headsails: 3}, tags: [amateur], certificate: ONE, ratings: {irc: 1.1}}
- {sail: EX 2, family: standard, tags: [amateur], ratings: {irc: 0.95}}
- {sail: EX 3, id: three, class: Z, ratings: {py: 1000}}
- {sail: EX 4, class: Z, ratings: {py: 1200}}
