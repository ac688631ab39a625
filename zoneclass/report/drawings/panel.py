"""The panel at the right of a sheet: the legend, the notes, the schedule and the title block. Lengths are in mm."""

from collections.abc import Iterable, Sequence
from itertools import accumulate
from typing import NamedTuple

import shapely

from zoneclass.classification.result import Result
from zoneclass.classification.standing import DecisionKind, Form, ZoneShape
from zoneclass.core.terms import Status, Zone
from zoneclass.decisions.shapes import shapes_of
from zoneclass.plant.volumes import ZONES
from zoneclass.report.document import Document, outcome_key
from zoneclass.report.drawings import marks, omissions
from zoneclass.report.drawings.labels import wrapped
from zoneclass.report.drawings.marks import LEGEND, Dots, Fill, Lines, Mark, Pen, Text, line, moved
from zoneclass.report.drawings.paper import TEXT_MM
from zoneclass.report.drawings.scene import CROSS_MM, DOT_MM, Point, Scene
from zoneclass.report.drawings.views import round_length
from zoneclass.report.phrases import Phrases, one_line

SWATCH_MM = (12.0, 5.0)

_PITCH = 1.3  # Of a paragraph's lines, in text heights.
_PAD = 1.5
_SCHEDULE_MM = (13, 36, 15, 14, 16)  # The least width of each column,
_SCHEDULE_SHARES = (0.25, 0.0, 0.5, 0.1, 0.15)  # and its share of what is to spare.
_MOST_LINES = 3  # In a cell of the title block.
_MOST_NOTE_LINES = 12
_RULE = Pen("LEGEND", marks.PALE, 0.13)


class PanelSection(NamedTuple):
    """Marks that hang from the origin and stay together. A ``heading`` is repeated above it at the top of a column."""

    height: float
    marks: list[Mark]
    heading: "PanelSection | None" = None


def stacked(blocks: Iterable[PanelSection]) -> PanelSection:
    """Blocks as one, each under the last."""
    height, together = 0.0, list[Mark]()
    for block in blocks:
        together += moved(block.marks, 0.0, -height)
        height += block.height
    return PanelSection(height, together)


def pour(blocks: Sequence[PanelSection], height: float) -> tuple[PanelSection, Sequence[PanelSection]]:
    """A column of as many blocks as fit, each kind under its heading; and the blocks that are left."""
    column, heading = list[PanelSection](), None
    for index, block in enumerate(blocks):
        more = [block.heading, block] if block.heading and block.heading is not heading else [block]
        height, heading = height - sum(each.height for each in more), block.heading
        if height < 0:
            return stacked(column), blocks[index:]
        column += more
    return stacked(column), []


def fits(blocks: Sequence[PanelSection], height: float) -> bool:
    return not pour(blocks, height)[1]


def paragraph(
    text: str, width: float, pen: Pen = LEGEND, size: float = TEXT_MM, most_lines: int = _MOST_NOTE_LINES
) -> PanelSection:
    """Wrapped text. Type that is larger than the smallest is bold."""
    bold = size > TEXT_MM
    lines = wrapped(one_line(text), size * (1.13 if bold else 1), width - 2 * _PAD)
    if len(lines) > most_lines:
        lines[most_lines - 1 :] = [f"{lines[most_lines - 1][:-1]}…"]
    rows = [
        Text(pen, each, _PAD, -(1.05 + row * _PITCH) * size, size, bold=bold) for row, each in enumerate(lines) if each
    ]
    return PanelSection(len(lines) * _PITCH * size + 0.5, list(rows))


def heading(text: str, width: float, pen: Pen = LEGEND) -> PanelSection:
    return stacked([PanelSection(3.0, []), paragraph(text, width, pen, 1.2 * TEXT_MM)])


def table_row(cells: Sequence[PanelSection], widths: Sequence[float], rule: Pen = LEGEND) -> PanelSection:
    """Cells side by side, each in its box."""
    height, edges = max(cell.height for cell in cells), list(accumulate(widths, initial=0.0))
    boxes = [shapely.box(left, -height, left + width, 0.0) for left, width in zip(edges, widths, strict=False)]
    texts = (mark for cell, left in zip(cells, edges, strict=False) for mark in moved(cell.marks, left, 0.0))
    return PanelSection(height, [Lines(rule, boxes), *texts])


def _text_row(texts: Sequence[str], widths: Sequence[float], rule: Pen = LEGEND, pen: Pen = LEGEND) -> PanelSection:
    cells = [paragraph(text, width, pen, most_lines=_MOST_LINES) for text, width in zip(texts, widths, strict=True)]
    return table_row(cells, widths, rule)


def key(scene: Scene, with_schedule: bool = False) -> list[tuple[list[Mark], str]]:
    """Each symbol that the drawings use, drawn in a box of ``SWATCH_MM``, and its meaning."""
    document, say = scene.document, scene.document.say
    (width, height), (x, y) = SWATCH_MM, (side / 2 for side in SWATCH_MM)
    patch, stroke, small = [shapely.box(0, 0, width, height)], ((0, y), (width, y)), [shapely.box(2, 1.5, 10, 3.5)]
    plant = document.plant
    entries: list[tuple[object, list[Mark], str]] = [
        *((True, marks.zone_marks(zone, patch, False), say.zone(zone)) for zone in ZONES),
        (True, marks.zone_marks(Zone.ZONE_2, patch, True), say("Dashed: overhead only")),
        (True, [Dots(marks.SOURCES, [(x, y)], DOT_MM)], say("Source of release")),
        (
            any(each.status is Status.REVIEW for each in document.results),
            [],
            say("* marked for review: see the report"),
        ),
        (
            with_schedule and any(map(_is_declared, document.results)),
            [],
            say("† declared, or from a typical: see the report"),
        ),
        (scene.doubts, [line(marks.DOUBTS, *stroke)], say("A zone may reach this far while a doubt is open")),
        (plant.footprints, [Lines(marks.FOOTPRINTS, small)], say("Tank, bund, pit or other footprint")),
        (
            scene.openings,
            [line(marks.ROOMS, *stroke), line(marks.OPENINGS, (x - 2, y), (x + 2, y))],
            say("Opening, with its type (Table B.2)"),
        ),
        (scene.failures, [marks.crosses([(x, y)], CROSS_MM)], say("Equipment that fails")),
    ]
    if scene.changed and document.comparison:
        entries.append(
            (True, [marks.clouds(small, 0.9)], say("Changed since {name}", name=document.comparison.earlier))
        )
    return [(symbol, text) for is_used, symbol, text in entries if is_used]


def legend(scene: Scene, width: float) -> list[PanelSection]:
    title, (swatch, height), blocks = heading(scene.document.say("Legend"), width), SWATCH_MM, []
    for symbol, text in key(scene, with_schedule=True):
        # The symbols leave their layers, so that a program that reads the zones finds no more than the zones.
        drawn = [mark._replace(pen=mark.pen._replace(layer=LEGEND.layer)) for mark in symbol]  # type: ignore[union-attr, call-arg]
        words = paragraph(text, width - swatch - 2 * _PAD)
        both = [*moved(drawn, _PAD, -height), *moved(words.marks, swatch + 2 * _PAD, 0.0)]
        blocks.append(PanelSection(max(words.height, height) + 1.2, both, title))
    return blocks


def notes(document: Document, width: float, remarks: Sequence[str] = ()) -> Sequence[PanelSection]:
    """How the drawings were made, and the sources that they don't show in full."""
    say = document.say
    general = (omissions.HOW_PLAN_IS_DRAWN, omissions.HOW_ELEVATION_IS_DRAWN, *remarks, *omissions.cautions(document))
    not_drawn = (f"{source.name}: {why}" for source, why in omissions.omitted(document))
    return [
        *listed(say("Notes"), map(say.text, (*general, omissions.NO_CERTIFICATION)), width, "LEGEND"),
        *listed(say("Not drawn, or not drawn in full"), not_drawn, width, "NOTES"),
    ]


def listed(title: str, texts: Iterable[str], width: float, layer: str) -> list[PanelSection]:
    pen = Pen(layer, marks.INK)
    above, blocks = heading(title, width, pen), (paragraph(text, width, pen) for text in texts)
    return [PanelSection(block.height + 0.8, block.marks, above) for block in blocks]


def schedule(document: Document, sources: Iterable[Point], title: str, width: float) -> list[PanelSection]:
    """A row for each source, so that an extent whose edge is hidden in another zone is stated too."""
    say, spare = document.say, width - sum(_SCHEDULE_MM)
    widths = [least + share * spare for least, share in zip(_SCHEDULE_MM, _SCHEDULE_SHARES, strict=True)]
    titles = (say("Tag"), say("Zone"), say("Extent (m)"), say("Height (m)"), say("Group, class"))
    above = stacked([heading(title, width), _text_row(titles, widths)])
    rows = []
    for point in sources:
        result = document.results[point.number - 1]
        rating = f"{result.gas_group or '?'} {result.temperature_class or '?'}"
        zones = [(say.zone(shape.zone), _extent(shape, say)) for shape in shapes_of(result)]
        if not zones:
            zones, rating = [(say.zone(outcome_key(result)), "")], ""
        lines = [
            [paragraph(zone + " †" * _is_declared(result), widths[1]), paragraph(extent, widths[2])]
            for zone, extent in zones
        ]
        middle = stacked(table_row(cells, widths[1:3], _RULE) for cells in lines)
        cells = [paragraph(point.text, widths[0]), middle, *map(paragraph, (f"{point.height:g}", rating), widths[3:])]
        rows.append(table_row(cells, (widths[0], sum(widths[1:3]), *widths[3:]), _RULE)._replace(heading=above))
    return rows


def _is_declared(result: Result) -> bool:
    return result.decision is not None and result.decision.kind in (DecisionKind.DECLARED, DecisionKind.TYPICAL)


def _extent(shape: ZoneShape, say: Phrases) -> str:
    if shape.form is Form.ROOM:
        return say("whole room")
    if shape.form is Form.INSIDE:
        return say("inside")
    if shape.extent_m is None:
        return "?"
    if shape.form is Form.LAYER:
        return say("{side:.1f} out, {up:.1f} high", side=shape.extent_m, up=shape.up_m)
    if shape.form is Form.UPRIGHT and shape.to_ground:
        return say("{side:.1f} out, {up:.1f} up, to the ground", side=shape.extent_m, up=shape.up_m)
    if shape.form is Form.UPRIGHT:
        return say(
            "{side:.1f} out, {up:.1f} up, {down:.1f} down", side=shape.extent_m, up=shape.up_m, down=shape.down_m
        )
    return f"{shape.extent_m:.1f}"


def title_block(
    document: Document, title: str, facts: Sequence[tuple[str, str]], width: float, most_mm: float
) -> PanelSection:
    """The open points, the project, the sheet's own ``facts``, and as many revisions as fit in ``most_mm``."""
    say, project, revision = document.say, document.project, document.revision

    def cell(name: str, text: str, across: float) -> PanelSection:
        return stacked(
            [paragraph(name, across, Pen("LEGEND", marks.GREY)), paragraph(text or "-", across, most_lines=_MOST_LINES)]
        )

    def row(*pairs: tuple[str, str]) -> PanelSection:
        return table_row([cell(*pair, width / len(pairs)) for pair in pairs], [width / len(pairs)] * len(pairs))

    def banner(text: str, size: float, pen: Pen = LEGEND) -> PanelSection:
        return table_row(
            [stacked([PanelSection(0.7, []), paragraph(text, width, pen, size, _MOST_LINES), PanelSection(0.7, [])])],
            [width],
        )

    stamp = (
        banner(document.standing, 1.7 * TEXT_MM, Pen("LEGEND", marks.RED))
        if document.is_draft
        else banner(document.standing, TEXT_MM)
    )
    named = [(say("Client"), project.client), (say("Site"), project.site)]
    numbers = [(say("Document number"), project.number), (say("Revision"), revision.id if revision else "")]
    date = (say("Date"), (revision and revision.date) or document.date.isoformat())
    main = stacked(
        [
            *([row(*named)] if project.client or project.site else []),
            *([banner(project.title, 1.2 * TEXT_MM)] if project.title else []),
            banner(f"{say('Hazardous-area drawing')}: {title}", 1.2 * TEXT_MM),
            row(*numbers, date),
            row(*facts),
            _text_row([document.byline], [width], pen=Pen("LEGEND", marks.GREY)),
        ]
    )
    return stacked([stamp, _revisions(document, width, most_mm - stamp.height - main.height), main])


def _revisions(document: Document, width: float, most_mm: float) -> PanelSection:
    """The latest revision, and as many before it as fit, the latest on top."""
    say, narrow = document.say, [share * width for share in (0.1, 0.24, 0.66)]
    thirds = [width / 3] * 3
    rows = [_text_row((each.id, each.date, each.description), narrow) for each in reversed(document.revisions)]
    if (latest := document.revision) is None:
        return PanelSection(0.0, [])
    grey = Pen("LEGEND", marks.GREY)
    titles = _text_row((say("Rev."), say("Date"), say("Description of the revision")), narrow, pen=grey)
    roles = _text_row((say("Prepared by"), say("Checked by"), say("Approved by")), thirds, pen=grey)
    names = _text_row((latest.prepared, latest.checked, latest.approved), thirds)
    earlier, _ = pour(rows[1:], most_mm - titles.height - rows[0].height - roles.height - names.height)
    return stacked([titles, rows[0], earlier, roles, names])


def scale_bar(metres_per_mm: float, text_mm: float) -> tuple[list[Mark], float]:
    """A bar that starts at the origin with its figures under it, and its length."""
    step_m = round_length(4 * text_mm * metres_per_mm)
    step, height = step_m / metres_per_mm, text_mm / 2.5
    figures = (f"{n * step_m:.10g}" + " m" * (n == 2) for n in range(3))
    return [
        Fill(LEGEND, [shapely.box(0, 0, step, height)]),
        Lines(LEGEND, [shapely.box(0, 0, 2 * step, height)]),
        *(Text(LEGEND, text, n * step, -1.1 * text_mm, text_mm, "middle") for n, text in enumerate(figures)),
    ], 2 * step


def north(text_mm: float) -> list[Mark]:
    """The arrow for the grid's north, centred on the origin."""
    corners = [(x * text_mm, y * text_mm) for x, y in ((0, -0.8), (-0.7, -1.3), (0, 1.3), (0.7, -1.3))]
    return [
        Fill(LEGEND, [shapely.Polygon(corners)]),
        Text(LEGEND, "N", -1.6 * text_mm, -0.5 * text_mm, 1.4 * text_mm, "middle", bold=True),
    ]
