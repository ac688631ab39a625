"""The one description of the drawing sheets, which is then written as a PDF and as the layouts of a DXF.

A set has a plan and its elevations. A plant that is too large has a key plan, and then a plan and elevations for each
tile. Notes and schedules that the panels can't hold come last. Lengths on a sheet are in mm from its lower left corner.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import shapely

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.plant.volumes import ZONES
from zoneclass.report.drawings import marks, panel
from zoneclass.report.drawings.backdrop import plot_picture
from zoneclass.report.drawings.marks import BORDER, LEGEND, Fill, Lines, Mark, Pen, Text, moved
from zoneclass.report.drawings.panel import PanelSection
from zoneclass.report.drawings.paper import PAPER_MM, PAPERS, TEXT_MM, Bounds, Spot
from zoneclass.report.drawings.scene import Scene
from zoneclass.report.drawings.tiling import Tiling, centred, scale_to_fit, tiling
from zoneclass.report.drawings.views import (
    TITLES,
    Style,
    View,
    elevation_view,
    heights_on,
    plan_view,
    room_for_tags_mm,
)

PANEL_MM = {"A0": 180, "A1": 180, "A2": 160, "A3": 130, "A4": 120}

_BINDING_MM, _MARGIN_MM = 20, 10  # ISO 5457.
_CAPTION_MM = 14
_STYLE = Style(TEXT_MM, dimensions=True)
_MOST_NOTE_SHEETS = 3


class Window(NamedTuple):
    """A view on a sheet, with the lower left corner of its frame at ``x``, ``y``."""

    view: View
    x: float
    y: float

    @property
    def size(self) -> Spot:
        (left, bottom, right, top), metres_per_mm = self.view.frame, self.view.metres_per_mm
        return (right - left) / metres_per_mm, (top - bottom) / metres_per_mm

    def on_paper(self) -> Iterator[Mark]:
        view, times = self.view, 1 / self.view.metres_per_mm
        return moved(view.all_marks(), self.x - view.frame[0] * times, self.y - view.frame[1] * times, times)


@dataclass
class DrawingSheet:
    """``marks`` are on the paper itself. ``scale`` is the N of 1:N, and None on a sheet of notes."""

    title: str
    size: Spot
    scale: int | None = None
    windows: list[Window] = field(default_factory=list)
    marks: list[Mark] = field(default_factory=list)
    schedule: Sequence[PanelSection] = ()


class SheetSet:
    """The sheets of a scene on one size of paper. Raises ``InputError`` for a scale that needs too many."""

    def __init__(self, scene: Scene, paper: str = "A1", scale: int | None = None) -> None:
        if paper not in PAPER_MM:
            raise InputError(
                Message("the paper must be one of {names}, not {paper!r}", names=", ".join(PAPERS), paper=paper)
            )
        if scale is not None and scale < 1:
            raise InputError(Message("the scale is the N of 1:N, such as 200, not {scale}", scale=scale))
        self.scene, self.paper, self.say = scene, paper, scene.document.say
        self._landscape, self._panel_mm = PAPER_MM[paper], PANEL_MM[paper]
        self.sheets: list[DrawingSheet] = []
        if scene.shapes:
            self._add_drawings(scale)
        self._add_note_sheets(self._fill_panels())
        for number, sheet in enumerate(self.sheets, 1):
            self._add_frame(sheet, number)

    @property
    def views(self) -> list[View]:
        return [window.view for sheet in self.sheets for window in sheet.windows]

    def _window(self, size: Spot) -> Spot:
        """The room for a view on a sheet of this size."""
        return size[0] - _BINDING_MM - _MARGIN_MM - self._panel_mm, size[1] - 2 * _MARGIN_MM - _CAPTION_MM

    def _add_drawings(self, scale: int | None) -> None:
        """Add any key plan, and each plan with its elevations."""
        scene, say = self.scene, self.say
        size, (scale, tiles) = self._best_tiling(scale)
        is_tiled, shapes = len(tiles) > 1, scene.plan(scale / 1000)
        numbers = {place: 2 * index + 1 + is_tiled for index, place in enumerate(tiles)}
        if is_tiled:
            self.sheets.append(self._key_plan(size, {numbers[place]: frame for place, frame in tiles.items()}))
        for (row, column), frame in tiles.items():
            view, number = plan_view(scene, shapes, frame, scale / 1000, _STYLE), numbers[row, column]
            plan = DrawingSheet(say("Plan"), size, scale, [Window(view, _BINDING_MM, _MARGIN_MM + _CAPTION_MM)])
            sides = {"N": (row - 1, column), "E": (row, column + 1), "S": (row + 1, column), "W": (row, column - 1)}
            adjoining = ", ".join(f"{numbers[place]} ({side})" for side, place in sides.items() if place in numbers)
            self._caption(
                plan, _MARGIN_MM, plan.title, adjoining and say("Adjoining sheets: {sheets}.", sheets=adjoining)
            )
            title = say("Elevations of sheet {number}", number=number) if is_tiled else say("Elevations")
            elevations = self._elevations(frame, scale, title)
            title = say("Sources on sheet {number}", number=number) if is_tiled else say("Sources of release")
            sources = [point for point, _ in view.tags]
            plan.schedule = elevations.schedule = panel.schedule(scene.document, sources, title, self._panel_mm)
            self.sheets += [plan, elevations]

    def _best_tiling(self, scale: int | None) -> tuple[Spot, Tiling]:
        """The paper lies flat, unless standing it up holds the plan on one sheet at a larger scale."""
        left, bottom, right, top = self.scene.bounds
        flat, standing = self._landscape, self._landscape[::-1]
        chosen = tiling(self.scene, self._window(flat), scale)
        if self.paper != "A4" and top - bottom > right - left:
            other = tiling(self.scene, self._window(standing), scale)
            if (len(other.tiles), other.scale) < (len(chosen.tiles), chosen.scale):
                return standing, other
        return flat, chosen

    def _key_plan(self, size: Spot, tiles: dict[int, Bounds]) -> DrawingSheet:
        """The whole site with its zones in plain colour, and each tile with the number of its sheet."""
        scene, window = self.scene, self._window(size)
        boxes = [shapely.box(*frame) for frame in tiles.values()]
        left, bottom, right, top = map(float, shapely.total_bounds(boxes))
        scale = scale_to_fit(right - left, top - bottom, window)
        frame, metres_per_mm = centred((left, bottom, right, top), window, scale), scale / 1000
        areas, drawn = scene.document.areas(None), plot_picture(scene.plot_plan, frame, metres_per_mm)
        for zone in ZONES:
            shapes = shapely.simplify(
                [area.shape for area in areas if area.zone is zone] or [shapely.Polygon()], metres_per_mm / 20
            )
            drawn.append(Fill(Pen("KEY_PLAN", marks.TINTS[zone]), list(shapes)))
        drawn += [
            Lines(Pen("KEY_PLAN", marks.GREY), scene.plot_plan.lines if scene.plot_plan else []),
            Lines(Pen("KEY_PLAN", marks.INK), [room.outline for room in scene.document.plant.rooms.values()]),
            Lines(Pen("KEY_PLAN", marks.INK, 0.5), boxes),
        ]
        for number, (west, south, _, north) in tiles.items():
            type_m = max(min(3 * TEXT_MM * metres_per_mm, (north - south) / 6), TEXT_MM * metres_per_mm)
            drawn.append(Text(LEGEND, str(number), west + type_m / 4, north - type_m, type_m, bold=True))
        sheet, times = DrawingSheet(self.say("Key plan"), size, scale), 1 / metres_per_mm
        corner = _BINDING_MM - frame[0] * times, _MARGIN_MM + _CAPTION_MM - frame[1] * times
        sheet.marks += moved(marks.clipped(drawn, frame), *corner, times)
        self._caption(sheet, _MARGIN_MM, sheet.title, self.say("Each number is that of a plan sheet."))
        return sheet

    def _elevations(self, tile: Bounds, plan_scale: int, title: str) -> DrawingSheet:
        """Both elevations of a tile, one over the other, at the largest round scale at which both fit."""
        scene, (width, whole_height) = self.scene, self._window(self._landscape)
        height = (whole_height - _CAPTION_MM) / 2
        shapes = shapely.intersection(shapely.envelope(scene.shapes), shapely.box(*tile))
        ground, (lowest, highest) = shapely.total_bounds(shapes).tolist(), heights_on(scene, tile)
        tags_mm = min(room_for_tags_mm(scene, TEXT_MM), 0.7 * height)
        across = max(ground[2] - ground[0], ground[3] - ground[1])
        scale = scale_to_fit(across, highest - lowest, (width, height - tags_mm + 3 * TEXT_MM))
        if scale > plan_scale >= 1000 * max(across / (width + 1e-6), (highest - lowest) / (height - tags_mm)):
            scale = plan_scale  # A full tile has no margin on its plan either.
        sheet, metres_per_mm = DrawingSheet(title, self._landscape, scale), scale / 1000
        spare_m = (height - tags_mm) * metres_per_mm - (highest - lowest)
        bottom = lowest - tags_mm * metres_per_mm - spare_m / 5
        for axis, y in ((0, _MARGIN_MM + _CAPTION_MM + height), (1, _MARGIN_MM)):
            left, _, right, _ = centred((ground[axis], 0, ground[axis + 2], 0), (width, height), scale)
            frame = left, bottom, right, bottom + height * metres_per_mm
            view = elevation_view(scene, axis, tile, frame, metres_per_mm, _STYLE)
            sheet.windows.append(Window(view, _BINDING_MM, y + _CAPTION_MM))
            self._caption(sheet, y, self.say.text(TITLES[axis]))
        return sheet

    def _caption(self, sheet: DrawingSheet, y: float, title: str, remark: str = "") -> None:
        """The strip under the sheet's latest view: its title and scale, a scale bar, and for a plan, north."""
        assert sheet.scale is not None
        view, width = sheet.windows[-1].view if sheet.windows else None, self._window(sheet.size)[0]
        if view and view.untagged:
            remark += " " + self.say("Tags with no room at this scale: {count}", count=view.untagged)
        bar, length = panel.scale_bar(sheet.scale / 1000, TEXT_MM)
        right, is_plan = _BINDING_MM + width, view is None or view.axis is None
        room = width - length - (30 if is_plan else 15)
        size = 1.2 * TEXT_MM if room > 150 else TEXT_MM
        lines = [panel.paragraph(f"{title}, 1:{sheet.scale}", room, size=size, most_lines=1 if remark else 2)]
        words = panel.stacked([*lines, *([panel.paragraph(remark, room, most_lines=1)] if remark else [])])
        sheet.marks += [
            Lines(LEGEND, [shapely.box(_BINDING_MM, y, right, y + _CAPTION_MM)]),
            *moved(words.marks, _BINDING_MM + 1, y + (_CAPTION_MM + words.height) / 2),
            *moved(bar, _BINDING_MM + room + 4, y + 7.5),
            *(moved(panel.north(TEXT_MM), right - 6, y + _CAPTION_MM / 2) if is_plan else ()),
        ]

    def _fill_panels(self) -> list[PanelSection]:
        """Pour the notes and the schedules into the panels, under the legend. Gives what is left over.

        What a plan's panel can't hold goes on beside its elevations. If there is nothing of that, they repeat the
        plan's schedule.
        """
        width, left_over = self._panel_mm, list[PanelSection]()
        legend = panel.legend(self.scene, width)
        waiting = panel.notes(self.scene.document, width, self.scene.plot_plan_remarks)
        for number, sheet in enumerate(self.sheets, 1):
            is_plan = len(sheet.windows) == 1
            follows = number + 1 if is_plan else len(self.sheets) + 1
            pointer = panel.paragraph(self.say("Continued on sheet {number}.", number=follows), width)
            free = self._free_mm(sheet) - pointer.height
            head = legend if number == 1 or panel.fits(legend, free) else []
            repeats = not waiting and panel.fits([*head, *sheet.schedule], free)
            column, waiting = panel.pour([*head, *waiting, *(sheet.schedule if is_plan or repeats else ())], free)
            self._hang(sheet, panel.stacked([column, pointer]) if waiting else column, self._panel_edge(sheet))
            if not is_plan:
                left_over, waiting = [*left_over, *waiting], []
        return [*left_over, *waiting]

    def _add_frame(self, sheet: DrawingSheet, number: int) -> None:
        right, top, edge = sheet.size[0] - _MARGIN_MM, sheet.size[1] - _MARGIN_MM, self._panel_edge(sheet)
        block = self._title_block(sheet, number)
        sheet.marks += moved(block.marks, edge, _MARGIN_MM + block.height)
        sheet.marks.append(Lines(BORDER, [shapely.box(_BINDING_MM, _MARGIN_MM, right, top)]))
        sheet.marks.append(marks.line(BORDER, (edge, _MARGIN_MM), (edge, top)))

    def _panel_edge(self, sheet: DrawingSheet) -> float:
        return sheet.size[0] - _MARGIN_MM - self._panel_mm

    def _add_note_sheets(self, blocks: Sequence[PanelSection]) -> None:
        """Sheets of columns, up to a limit. The last says so if more is left."""
        say, width, drawn = self.say, self._panel_mm, len(self.sheets)
        while blocks and len(self.sheets) - drawn < max(_MOST_NOTE_SHEETS, drawn):
            sheet = DrawingSheet(say("Notes and schedules"), self._landscape)
            self.sheets.append(sheet)
            columns = int(self._window(sheet.size)[0] // width)
            pitch = self._window(sheet.size)[0] / columns
            for index in range(columns):
                column, blocks = panel.pour(blocks, sheet.size[1] - 2 * _MARGIN_MM - 2)
                self._hang(sheet, column, _BINDING_MM + index * pitch + (pitch - width) / 2)
            more = panel.paragraph(say("The list goes on in the report."), width)
            column, blocks = panel.pour(blocks, self._free_mm(sheet) - more.height)
            is_cut = blocks and len(self.sheets) - drawn == max(_MOST_NOTE_SHEETS, drawn)
            self._hang(sheet, panel.stacked([column, *([more] if is_cut else [])]), self._panel_edge(sheet))

    def _hang(self, sheet: DrawingSheet, column: PanelSection, x: float) -> None:
        sheet.marks += moved(column.marks, x, sheet.size[1] - _MARGIN_MM)

    def _free_mm(self, sheet: DrawingSheet) -> float:
        """The height of a sheet's panel above its title block."""
        return sheet.size[1] - 2 * _MARGIN_MM - self._title_block(sheet, 1).height - 2

    def _title_block(self, sheet: DrawingSheet, number: int) -> PanelSection:
        say = self.say
        facts = [
            (say("Scale"), f"1:{sheet.scale}" if sheet.scale else ""),
            (say("Paper"), self.paper),
            (say("Drawing sheet"), say("{number} of {total}", number=number, total=len(self.sheets))),
        ]
        return panel.title_block(self.scene.document, sheet.title, facts, self._panel_mm, min(sheet.size) / 2.7)
