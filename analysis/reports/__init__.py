"""The documents made from an edition."""
