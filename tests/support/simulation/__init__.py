"""Comparisons simulated from physical effects, to measure how often the verdicts are right."""
