"""CSV files and workbooks, as the records that YAML would have given."""
