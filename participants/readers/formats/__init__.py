"""Inputs whose layout is known beforehand."""
