"""Place the words on a drawing so that none overlaps another or leaves the frame. Words never shrink to fit."""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry import Polygon
from shapely.geometry.base import BaseGeometry
from shapely.ops import nearest_points

from zoneclass.report.drawings.marks import GREY, Mark, Pen, Text, line, lines_of
from zoneclass.report.drawings.paper import Bounds, Spot

LINE_SPACING = 1.15

# Widths as a share of the type size. They are those of DejaVu Sans rounded up, and Arial is narrower.
_WIDTHS = dict.fromkeys("ijlIJ.,:;'| /", 0.33) | dict.fromkeys("-()!ftr*", 0.42) | dict.fromkeys("mwMW@%", 0.98)
_WIDTHS |= dict.fromkeys("+=<>#&~^OQGD", 0.82) | dict.fromkeys("EFLPSTYcsz", 0.61)
_CELLS = 4  # To one text height.
_RINGS = 20  # Of places round a point. The last is 15 text heights away.
_RINGS_OFF_LINES = 9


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

    @property
    def bounds(self) -> Bounds:
        return self.x, self.y, self.x + self.width, self.y + self.height

    def marks(self, pen: Pen) -> Iterator[Mark]:
        """The leader and the text."""
        if self.leader:
            yield line(Pen(pen.layer, GREY if self.turned else pen.colour, 0.13), *self.leader)
        if self.turned:
            yield Text(pen, self.lines[0], self.x + 0.85 * self.width, self.y + self.height, self.width, "end", 90)
            return
        pitch, middle = self.height / len(self.lines), self.x + self.width / 2
        for row, text in enumerate(self.lines):
            yield Text(pen, text, middle, self.y + self.height - (row + 0.8) * pitch, pitch / LINE_SPACING, "middle")


def in_a_row(
    tags: Sequence[tuple[str, float, float]], size: float, top: float, left: float, right: float
) -> list[Label]:
    """Turned labels that hang from ``top``, in the order of their points so that no leaders cross. All must fit."""
    pitch, order = LINE_SPACING * size, sorted(range(len(tags)), key=lambda index: tags[index][1:])
    runs: list[tuple[float, int]] = []  # Labels that touch: the sum of where each would have the first, and how many.
    for index in order:
        runs.append((tags[index][1], 1))
        while len(runs) > 1 and runs[-2][0] / runs[-2][1] + runs[-2][1] * pitch > runs[-1][0] / runs[-1][1]:
            (total, number), (before, ahead) = runs.pop(), runs.pop()
            runs.append((before + total - number * ahead * pitch, ahead + number))
    places = (total / number + step * pitch for total, number in runs for step in range(number))
    labels = {}
    for rank, (index, wanted) in enumerate(zip(order, places, strict=True)):
        text, x, y = tags[index]
        at = min(max(wanted, left + (rank + 0.5) * pitch), right - (len(tags) - rank - 0.5) * pitch)
        length, leader = text_width(text, size), ((at, top + size / 4), (x, top + 2.5 * size), (x, y))
        labels[index] = Label([text], at - size / 2, top - length, size, length, leader, turned=True)
    return [labels[index] for index in range(len(tags))]


def text_width(text: str, size: float) -> float:
    """About how wide a line of text is. A Korean letter is as wide as it is high."""
    return size * sum(map(_letter_width, text))


@cache
def _letter_width(letter: str) -> float:
    return _WIDTHS.get(letter) or (1.0 if ord(letter) > 0x10FF else 0.73 if letter.isupper() else 0.64)


def wrapped(text: str, size: float, width: float) -> list[str]:
    """Text as lines that are no wider than ``width``. A word that is wider than that is cut.

    >>> wrapped("Pump house, north side", 1, 8)
    ['Pump house,', 'north side']
    """
    lines = [""]
    for word in text.split():
        if text_width(f"{lines[-1]} {word}", size) <= width or not lines[-1]:
            word = f"{lines.pop()} {word}".lstrip()
        while len(word) > 1 and text_width(word[:500], size) > width:
            cut = next(end for end in range(2, len(word) + 1) if text_width(word[:end], size) > width) - 1
            lines.append(word[:cut])
            word = word[cut:]
        lines.append(word)
    return lines


class Placer:
    """Keeps the cells of a frame that words take, and those that lines cross, as one bit each in a number a row."""

    def __init__(self, size: float, frame: Bounds) -> None:
        self._size, self._cell, self._frame = size, size / _CELLS, frame
        rows = int((frame[3] - frame[1]) / self._cell) + 1
        self._words, self._lines = [0] * rows, [0] * rows

    def keep_clear(self, bounds: Bounds) -> None:
        """Keep labels off a box."""
        rows, bits = self._cells(bounds)
        for row in rows:
            self._words[row] |= bits

    def avoid(self, shapes: Iterable[BaseGeometry]) -> None:
        """Keep labels off lines and outlines, where there is other room nearby."""
        if lines := lines_of(shapes):
            within = shapely.segmentize(shapely.clip_by_rect(lines, *self._frame), 2 * self._cell)
            columns, rows = ((shapely.get_coordinates(within) - self._frame[:2]) / self._cell).astype(int).T
            for column, row in set(zip(columns.tolist(), rows.tolist(), strict=True)):
                self._lines[row] |= 1 << column

    def is_free(self, bounds: Bounds, off_lines: bool = False) -> bool:
        """Whether a box lies in the frame, and clear of every label."""
        left, bottom, right, top = self._frame
        if bounds[0] < left or bounds[1] < bottom or bounds[2] > right or bounds[3] > top:
            return False
        rows, bits = self._cells(bounds)
        return not any(self._words[row] & bits or (off_lines and self._lines[row] & bits) for row in rows)

    def beside(
        self,
        lines: Sequence[str],
        x: float,
        y: float,
        above: bool = False,
        rings: int = _RINGS,
        barred: BaseGeometry | None = None,
    ) -> Label | None:
        """A label in the nearest free place to a point, for choice up and right or straight ``above``; or None.

        Its middle never lies on the ``barred`` ground.
        """
        width, height = self._measure(lines)
        for off_lines, ring in [
            *((True, n) for n in range(min(rings, _RINGS_OFF_LINES))),
            *((False, n) for n in range(rings)),
        ]:
            gap = (0.5 + 0.75 * ring) * self._size
            for across, up in _directions(ring, 0.0 if above else 0.9):
                left = x + gap * across - width * (1 - max(-1.0, min(2 * across, 1.0))) / 2
                bottom = y + gap * up - height * (1 - max(-1.0, min(2 * up, 1.0))) / 2
                if self.is_free((left, bottom, left + width, bottom + height), off_lines) and not shapely.intersects_xy(
                    barred, left + width / 2, bottom + height / 2
                ):
                    return self._put(Label(lines, left, bottom, width, height), (x, y) if ring else None)
        return None

    def within(self, lines: Sequence[str], shape: Polygon, rings: int, barred: BaseGeometry) -> Label | None:
        """A label inside a shape if it fits, or else beside it with a leader but off the ``barred`` ground; or None."""
        width, height = self._measure(lines)
        left, bottom, right, top = shape.bounds
        if right - left > width and top - bottom > height:
            across, up = np.meshgrid(np.linspace(left, right - width, 15), np.linspace(bottom, top - height, 15))
            x, y, middle = across.ravel(), up.ravel(), shape.centroid
            shapely.prepare(shape)
            fits = shapely.contains(shape, shapely.box(x, y, x + width, y + height))
            off_centre = np.hypot(x + width / 2 - middle.x, y + height / 2 - middle.y)
            for index in np.flatnonzero(fits)[np.argsort(off_centre[fits], kind="stable")]:
                label = Label(lines, float(x[index]), float(y[index]), width, height)
                if self.is_free(label.bounds, off_lines=True):
                    return self._put(label, None)
        if not rings:
            return None
        inner = shape.buffer(-min(0.4 * self._size, 0.6 * shape.area / shape.length), quad_segs=2)
        inner = shape if inner.is_empty else inner
        start = inner.point_on_surface()
        if (found := self.beside(lines, start.x, start.y, rings=rings, barred=barred)) is None:
            return None
        end = nearest_points(inner, shapely.Point(found.x + width / 2, found.y + height / 2))[0]
        return found._replace(leader=_leader(found, (end.x, end.y)))

    def _measure(self, lines: Sequence[str]) -> tuple[float, float]:
        return max(text_width(text, self._size) for text in lines), len(lines) * LINE_SPACING * self._size

    def _put(self, label: Label, target: Spot | None) -> Label:
        left, bottom, right, top = label.bounds
        self.keep_clear((left - self._cell, bottom, right + self._cell, top))
        leader = _leader(label, target) if target else ()
        if leader:
            self.avoid([shapely.LineString(leader)])
        return label._replace(leader=leader)

    def _cells(self, bounds: Bounds) -> tuple[range, int]:
        left, bottom, cell = self._frame[0], self._frame[1], self._cell
        first, last = max(int((bounds[0] - left) / cell), 0), max(int((bounds[2] - left) / cell), 0)
        low, high = max(int((bounds[1] - bottom) / cell), 0), int((bounds[3] - bottom) / cell)
        return range(low, min(high + 1, len(self._words))), ((2 << (last - first)) - 1) << first


@cache
def _directions(ring: int, lean: float) -> list[Spot]:
    """Unit steps round a point. Those come first that go upwards, with this ``lean`` to the right."""
    steps = 8 * min(1 + ring // 2, 4)
    angles = (2 * math.pi * step / steps for step in range(steps))
    return sorted(((math.cos(a), math.sin(a)) for a in angles), key=lambda step: -round(step[1] + lean * step[0], 9))


def _leader(label: Label, target: Spot) -> tuple[Spot, ...]:
    """From the nearest point of a label's box to its target, unless the box lies on the target."""
    start = min(max(target[0], label.x), label.x + label.width), min(max(target[1], label.y), label.y + label.height)
    return () if start == target else (start, target)
