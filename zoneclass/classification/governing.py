"""``extent_of`` under its earlier import path."""

from zoneclass.methods.distances import extent_of

__all__ = ["extent_of"]
