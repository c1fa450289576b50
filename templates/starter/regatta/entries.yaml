# yaml-language-server: $schema=$schemas/entries.json
# One boat a line; replace these three. A spreadsheet called entries.xlsx or entries.csv may stand in for this file.
# A boat with an ORC certificate in certificates/ needs only her sail number.
- {sail: EX 1, name: First Boat, ratings: {tot: 1.0500}}
- {sail: EX 2, name: Second Boat, ratings: {tot: 1.0000}}
- {sail: EX 3, name: Third Boat, ratings: {tot: 0.9500}}
