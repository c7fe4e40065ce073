"""The API for editions and their review."""
