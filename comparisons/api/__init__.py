"""The API for comparisons, protocols, laboratories and people."""
