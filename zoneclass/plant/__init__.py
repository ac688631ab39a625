"""The zones in space. The drawings and the equipment check both ask this one model.

``placing`` turns each result into volumes, ``openings`` and ``pits`` pass them on, and ``model`` holds them all.
``exposure`` finds those that reach a place; ``shapes``, ``areas`` and ``solids`` give their outlines.
"""

from zoneclass.plant.exposure import Answer, Exposure, Place
from zoneclass.plant.model import Plant
from zoneclass.plant.rooms import Enclosure
from zoneclass.plant.volumes import Doubt, Volume

__all__ = ["Answer", "Doubt", "Enclosure", "Exposure", "Place", "Plant", "Volume"]
