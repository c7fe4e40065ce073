"""Numbers, units, formulas and dates as people write them. No Django."""
