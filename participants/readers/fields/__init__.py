"""A record's cells to the fields of a row."""
