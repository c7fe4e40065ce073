"""Submitted results: proposing, storing and reading a revision."""
