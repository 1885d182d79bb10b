"""A released import path, which programs and saved objects name."""

from ..results.scramble import Scramble

__all__ = ["Scramble"]
