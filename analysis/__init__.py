"""Evaluation, editions and reports."""
