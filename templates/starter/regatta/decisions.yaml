# yaml-language-server: $schema=$schemas/decisions.json
# What the protest committee decided. The finish sheets in races/ stay as they were written.
# - {id: 1, at: $today 18:30, boat: EX 2, race: 1, code: DSQ, rule: RRS 10, protestor: EX 1}
# - {id: 2, at: $today 19:00, boat: EX 3, race: 1, code: RDG, time: -90}
