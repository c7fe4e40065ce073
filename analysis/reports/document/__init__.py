"""A document that knows no file format, and its PDF and Word forms. No Django."""
