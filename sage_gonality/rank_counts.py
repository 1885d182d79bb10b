"""A released import path, which programs and saved objects name."""

from .results.brill_noether_table import BrillNoetherTable

__all__ = ["BrillNoetherTable"]
