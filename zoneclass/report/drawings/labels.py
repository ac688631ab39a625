"""Place the words on a drawing so that none overlaps another."""

import math
from collections.abc import Sequence
from functools import cache
from itertools import count
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry import Polygon
from shapely.ops import nearest_points

LINE_SPACING = 1.15

# Widths in Arial, as a share of the type size, rounded up.
_WIDTHS = dict.fromkeys("ijlI.,:;'!| /ft", 0.3) | dict.fromkeys("-()r*", 0.39) | dict.fromkeys("mwMW@%", 1.0)
_CELLS = 4  # To one text height.
_ROOM_TO_SPARE = 4000  # Cells west of the drawing, since a bit can't have a negative number.
_SHORT_LEADER = 12  # Text heights.

Spot = tuple[float, float]


class Label(NamedTuple):
    """Lines of text in a box with its lower left corner at ``x``, ``y``, and a leader to what it names.

    A ``turned`` label is one line that reads upwards.
    """

    lines: Sequence[str]
    x: float
    y: float
    width: float
    height: float
    leader: Sequence[Spot] = ()
    turned: bool = False

    def anchors(self) -> list[tuple[str, float, float]]:
        """Each line, with the middle of its baseline; for a turned one, the end."""
        if self.turned:
            return [(self.lines[0], self.x + 0.8 * self.width, self.y + self.height)]
        pitch, middle = self.height / len(self.lines), self.x + self.width / 2
        return [(line, middle, self.y + self.height - (row + 0.8) * pitch) for row, line in enumerate(self.lines)]


def below_ground(tags: Sequence[tuple[str, float, float]], height: float, drop: float) -> list[Label]:
    """Turned labels in a row, ``drop`` under the ground, in the order of their points so that no leaders cross."""
    pitch, order = LINE_SPACING * height, sorted(range(len(tags)), key=lambda index: tags[index][1:])
    runs: list[tuple[float, int]] = []  # Labels that touch: the sum of where each would have the first, and how many.
    for index in order:
        runs.append((tags[index][1], 1))
        while len(runs) > 1 and runs[-2][0] / runs[-2][1] + runs[-2][1] * pitch > runs[-1][0] / runs[-1][1]:
            (total, number), (before, ahead) = runs.pop(), runs.pop()
            runs.append((before + total - number * ahead * pitch, ahead + number))
    places = (total / number + step * pitch for total, number in runs for step in range(number))
    labels = {}
    for index, at in zip(order, places, strict=True):
        text, x, y = tags[index]
        length, leader = text_width(text, height), ((at, height / 4 - drop), (x, 0.0), (x, y))
        labels[index] = Label([text], at - height / 2, -drop - length, height, length, leader, turned=True)
    return [labels[index] for index in range(len(tags))]


def text_width(text: str, height: float) -> float:
    """About how wide a line of text is. A Korean letter is as wide as it is high."""
    return height * sum(map(_letter_width, text))


@cache
def _letter_width(letter: str) -> float:
    return _WIDTHS.get(letter) or (1.0 if ord(letter) > 0x2000 else 0.75 if letter.isupper() else 0.57)


class Placer:
    """Keeps the cells of a grid that are taken, as one bit for each in a number for each row."""

    def __init__(self, text_height: float, left: float, floor: float = -math.inf) -> None:
        self._height, self._cell, self._floor = text_height, text_height / _CELLS, floor
        self._left = left - _ROOM_TO_SPARE * self._cell
        self._rows: dict[int, int] = {}
        self._lines: dict[int, int] = {}
        self._crowded: dict[tuple[int, int], int] = {}

    def keep_clear(self, x: float, y: float, size: float) -> None:
        """Keep labels off a square of this ``size`` round a point."""
        self._take(self._rows, x - size / 2, y - size / 2, size, size)

    def avoid(self, line: shapely.Geometry) -> None:
        """Keep labels off a line, where there is other room nearby."""
        for x, y in shapely.get_coordinates(shapely.segmentize(line, 2 * self._cell)).tolist():
            self._take(self._lines, x, y, 0.0, 0.0)

    def beside(self, lines: Sequence[str], x: float, y: float, above: bool = False) -> Label:
        """A label in the nearest free place to a point; for choice straight ``above`` it, or else up and right."""
        width, height = self._size(lines)
        crowd = math.floor(x / (4 * self._height)), math.floor(y / (4 * self._height))
        for ring in count(self._crowded.get(crowd, 0)):
            gap = (0.45 + 0.75 * ring) * self._height
            for across, up in _directions(ring, 0.0 if above else 0.9):
                left = x + gap * across - width * (1 - max(-1.0, min(2 * across, 1.0))) / 2
                bottom = y + gap * up - height * (1 - max(-1.0, min(2 * up, 1.0))) / 2
                if self._is_free(left, bottom, width, height, off_lines=ring < 2 * _SHORT_LEADER):
                    if ring > _SHORT_LEADER:  # The next label from here needn't search the same rings again.
                        self._crowded[crowd] = ring
                    label = Label(lines, left, bottom, width, height)
                    return self._put(label, (x, y) if ring else None)
        raise AssertionError("the rings have no end")

    def within(self, lines: Sequence[str], shape: Polygon) -> Label:
        """A label inside a shape if it fits, or else beside it with a leader."""
        width, height = self._size(lines)
        left, bottom, right, top = shape.bounds
        if right - left > width and top - bottom > height:
            x, y = (
                grid.ravel()
                for grid in np.meshgrid(np.linspace(left, right - width, 15), np.linspace(bottom, top - height, 15))
            )
            shapely.prepare(shape)
            fits = shapely.contains(shape, shapely.box(x, y, x + width, y + height))
            middle = shape.centroid
            off_centre = np.hypot(x + width / 2 - middle.x, y + height / 2 - middle.y)
            for index in np.flatnonzero(fits)[np.argsort(off_centre[fits], kind="stable")]:
                if self._is_free(x[index], y[index], width, height, off_lines=True):
                    return self._put(Label(lines, float(x[index]), float(y[index]), width, height), None)
        inner = shape.buffer(-min(0.4 * self._height, 0.6 * shape.area / shape.length), quad_segs=2)
        inner = shape if inner.is_empty else inner
        start = inner.point_on_surface()
        label = self.beside(lines, start.x, start.y)
        end = nearest_points(inner, shapely.Point(label.x + width / 2, label.y + height / 2))[0]
        return label._replace(leader=_leader(label, (end.x, end.y)))

    def _size(self, lines: Sequence[str]) -> tuple[float, float]:
        return max(text_width(line, self._height) for line in lines), len(lines) * LINE_SPACING * self._height

    def _put(self, label: Label, target: Spot | None) -> Label:
        self._take(self._rows, label.x - self._cell, label.y, label.width + 2 * self._cell, label.height)
        leader = _leader(label, target) if target else ()
        if leader and math.dist(*leader) < _SHORT_LEADER * self._height:
            self.avoid(shapely.LineString(leader))
        return label._replace(leader=leader)

    def _cells(self, left: float, bottom: float, width: float, height: float) -> tuple[range, int]:
        first, last = int((left - self._left) / self._cell), int((left + width - self._left) / self._cell)
        rows = range(math.floor(bottom / self._cell), math.floor((bottom + height) / self._cell) + 1)
        return rows, ((2 << (last - first)) - 1) << max(first, 0)

    def _take(self, taken: dict[int, int], left: float, bottom: float, width: float, height: float) -> None:
        rows, bits = self._cells(left, bottom, width, height)
        for row in rows:
            taken[row] = taken.get(row, 0) | bits

    def _is_free(self, left: float, bottom: float, width: float, height: float, off_lines: bool) -> bool:
        if bottom < self._floor or left < self._left + self._cell:
            return False
        rows, bits = self._cells(left, bottom, width, height)
        return not any(self._rows.get(row, 0) & bits or (off_lines and self._lines.get(row, 0) & bits) for row in rows)


@cache
def _directions(ring: int, lean: float) -> list[Spot]:
    """Unit steps round a point. Those come first that go upwards, with this ``lean`` to the right."""
    steps = 8 * min(1 + ring // 2, 6)
    angles = (2 * math.pi * step / steps for step in range(steps))
    return sorted(((math.cos(a), math.sin(a)) for a in angles), key=lambda step: -round(step[1] + lean * step[0], 9))


def _leader(label: Label, target: Spot) -> tuple[Spot, ...]:
    """From the nearest point of a label's box to its target, unless the box lies on the target."""
    start = min(max(target[0], label.x), label.x + label.width), min(max(target[1], label.y), label.y + label.height)
    return () if start == target else (start, target)
