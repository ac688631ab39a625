"""The sizes of paper, of text on it, and the round scales."""

from collections.abc import Iterator
from itertools import count

Spot = tuple[float, float]
Bounds = tuple[float, float, float, float]  # Left, bottom, right and top.

PAPER_MM = {"A0": (1189, 841), "A1": (841, 594), "A2": (594, 420), "A3": (420, 297), "A4": (297, 210)}
PAPERS = tuple(PAPER_MM)

CAP_HEIGHT = 0.72  # Of the size of the type. CAD and ISO 3098 measure text by its capitals.
TEXT_MM = 3.5  # The smallest type on a sheet, whose capitals are 2.5 mm high.


def round_scales() -> Iterator[int]:
    """The N of each scale 1:N that a scale rule has, from 1:20 on without end.

    >>> next(scale for scale in round_scales() if scale >= 170)
    200
    """
    yield from (20, 25, 30, 40, 50, 75)
    for power in count():
        yield from (step * 10**power for step in (100, 125, 150, 200, 250, 300, 400, 500, 750))
