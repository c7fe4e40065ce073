"""Checking the figures of a printed report against its results."""
