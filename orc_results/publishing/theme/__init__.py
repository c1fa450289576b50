"""The templates, styles and languages that documents are rendered with."""
