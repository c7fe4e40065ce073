"""Frozen editions and their review."""
