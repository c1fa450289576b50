"""Bounds well above real use. Past them, input is refused at once."""

FILE_BYTES = 100_000_000
TEXT_BYTES = 40_000_000  # but for JSON, in which a large country's certificates come
JSON_RECORDS = 200_000
JSON_LISTS_AND_KEYS = 5_000_000
UNPACKED_WORKBOOK_BYTES = 100_000_000
WORKBOOK_LETTERS = 100_000_000  # with each cell's text written out
TABLE_CELLS = 2_000_000
FILLED_WORKBOOK_CELLS = 500_000
TABLE_ROWS = 50_000  # also the lines of an RMS file, and the finishes of a race
YAML_VALUES = 1_000_000  # with every alias written out
NESTING = 32
BOATS = 5_000
RACES = 500
DECISIONS = 2_000
STANDINGS = 200
LEGS = 500
TEXT_LETTERS = 300
MARKDOWN_LETTERS = 200_000
LONGEST_RACE_DAYS = 400
LAPS = 999
