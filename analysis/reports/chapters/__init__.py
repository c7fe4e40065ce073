"""The words, tables and figures of the report and of the summary. No Django."""
