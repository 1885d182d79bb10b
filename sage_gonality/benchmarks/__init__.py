"""Benchmarks: run ``python -m sage_gonality.benchmarks --help``."""
