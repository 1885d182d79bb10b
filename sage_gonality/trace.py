"""A released import path, which programs and saved objects name."""

from .results.trace import DharPass, DharTrace

__all__ = ["DharPass", "DharTrace"]
