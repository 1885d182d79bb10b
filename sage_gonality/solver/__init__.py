"""Theorems, bounds and the choice of engine, on plain integers."""
