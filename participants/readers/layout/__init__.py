"""Finding the records in a sheet of any layout."""
