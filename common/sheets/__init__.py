"""Table files to cells, and rows to the plain table. No Django."""
