"""Write the drawing sheets as a PDF. Its text is text, and its lines are lines."""

import logging
import warnings
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
import shapely
from matplotlib import font_manager
from matplotlib.artist import Artist
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure
from matplotlib.ft2font import FT2Font
from matplotlib.patches import PathPatch
from matplotlib.path import Path as Outline
from matplotlib.text import Text as Lettering
from shapely.geometry.base import BaseGeometry

from zoneclass.core.files import replacing
from zoneclass.core.messages import Message
from zoneclass.core.terms import Zone
from zoneclass.report.drawings.marks import Dots, Fill, Lines, Mark, Mask, Picture, Text, lines_of
from zoneclass.report.drawings.sheets import DrawingSheet, SheetSet
from zoneclass.version import __version__

_POINTS_PER_MM = 72 / 25.4
_FONT = "DejaVu Sans"  # It comes with matplotlib, so a sheet is laid out alike everywhere.
# Parts of the file names of the fonts to try first, for letters that it lacks.
_PREFERRED_FONTS = ("malgun.", "applesdgothicneo", "notosanscjk-regular", "notosanskr", "nanumgothic.", "regular")
# The convention of IEC 60079-10-1: small rings for Zone 0, crossed lines for Zone 1, single lines for Zone 2.
_HATCHES = {Zone.ZONE_0: "oo", Zone.ZONE_1: "xxxx", Zone.ZONE_2: "////"}
_ALIGNMENTS: dict[str, Any] = {"start": "left", "middle": "center", "end": "right"}


def write_pdf(sheet_set: SheetSet, path: Path) -> list[Message]:
    """Write a page for each sheet. Gives a warning if no installed font has some of the letters."""
    pages = [
        [*(mark for window in sheet.windows for mark in window.on_paper()), *sheet.marks] for sheet in sheet_set.sheets
    ]
    fonts, missing = fonts_for(
        {letter for page in pages for mark in page if isinstance(mark, Text) for letter in mark.text}
    )
    for noisy in ("fontTools", "matplotlib.font_manager"):
        logging.getLogger(noisy).setLevel(logging.ERROR)
    kind = 42 if fonts == [_FONT] else 3  # matplotlib embeds an OpenType font wrongly as type 42.
    settings: Any = {"font.family": fonts, "pdf.fonttype": kind, "hatch.linewidth": 0.4, "path.simplify": False}
    facts = {"Title": sheet_set.scene.document.title, "Creator": f"zoneclass {__version__}"}
    # The user's own settings for matplotlib, such as TeX for text or cropped pages, must not alter a sheet.
    defaults = {key: value for key, value in matplotlib.rcParamsDefault.items() if key != "backend"}
    with matplotlib.rc_context(defaults | settings), warnings.catch_warnings(), replacing(path) as temporary:
        warnings.filterwarnings("ignore", "Glyph .* missing")
        with PdfPages(temporary, metadata=facts) as pdf:
            for sheet, page in zip(sheet_set.sheets, pages, strict=True):
                pdf.savefig(_figure(sheet, page))
    if not missing:
        return []
    return [
        Message(
            "No installed font has the letters {letters}, so {name} shows boxes for them. Install one that has, such "
            "as Noto Sans CJK (the package fonts-noto-cjk) or Malgun Gothic for Korean, and write it again.",
            letters=" ".join(sorted(missing)[:8]),
            name=path.name,
        )
    ]


def fonts_for(letters: set[str]) -> tuple[list[str], set[str]]:
    """The font families that between them have these letters, and the letters that no installed font has."""

    def lacking(font: FT2Font) -> set[str]:
        return {letter for letter in letters if not font.get_char_index(ord(letter))}

    def rank(file: str) -> tuple[int, str]:
        return next((n for n, part in enumerate(_PREFERRED_FONTS) if part in file.lower()), len(_PREFERRED_FONTS)), file

    families = [_FONT]
    letters = lacking(FT2Font(font_manager.findfont(_FONT)))
    for file in sorted(font_manager.findSystemFonts(), key=rank) if letters else ():
        try:
            font = FT2Font(file)
            if font.scalable and lacking(font) < letters:
                font_manager.fontManager.addfont(file)  # Its list of fonts may be older than this font.
                families.append(font.family_name)
                letters = lacking(font)
        except (OSError, RuntimeError, NotImplementedError):  # FreeType can't read every font.
            continue
        if not letters:
            break
    return families, letters


def _figure(sheet: DrawingSheet, page: Sequence[Mark]) -> Figure:
    """A page whose one axes covers the paper, with a unit of 1 mm."""
    width, height = sheet.size
    figure = Figure((width / 25.4, height / 25.4))
    axes = figure.add_axes((0, 0, 1, 1))
    axes.set_axis_off()
    for order, mark in enumerate(page):
        if isinstance(mark, Picture):
            left, bottom, right, top = mark.bounds
            extent, grey = (left, right, bottom, top), np.asarray(mark.image)
            axes.imshow(
                grey, "gray", vmin=0, vmax=255, extent=extent, aspect="auto", interpolation="none", zorder=order
            )
            continue
        for artist in _artists(mark):
            artist.set(zorder=order, clip_on=False)
            axes.add_artist(artist)
    axes.set(xlim=(0, width), ylim=(0, height))
    return figure


def _artists(mark: Lines | Fill | Dots | Text | Mask) -> Iterator[Artist]:
    if isinstance(mark, Text):
        yield Lettering(
            mark.x,
            mark.y,
            mark.text,
            color=mark.pen.colour.rgb,
            fontsize=mark.size * _POINTS_PER_MM,
            fontweight="bold" if mark.bold else "normal",
            horizontalalignment=_ALIGNMENTS[mark.anchor],
            rotation=mark.degrees,
            rotation_mode="anchor",
            parse_math=False,
        )
    elif isinstance(mark, Dots):
        discs = [Outline.circle(centre, mark.radius) for centre in mark.centres]
        yield PathPatch(Outline.make_compound_path(*discs), facecolor=mark.pen.colour.rgb, linewidth=0)
    elif isinstance(mark, Mask):
        yield PathPatch(_outline(mark.shapes), facecolor="white", linewidth=0)
    elif isinstance(mark, Lines):
        pen = mark.pen
        dashes = (0, [length / pen.width_mm for length in pen.dashes_mm]) if pen.dashes_mm else "solid"
        width = pen.width_mm * _POINTS_PER_MM
        yield PathPatch(
            _outline(mark.shapes),
            fill=False,
            edgecolor=pen.colour.rgb,
            linewidth=width,
            linestyle=dashes,
            joinstyle="round",
        )
    elif mark.zone is None:
        yield PathPatch(_outline(mark.shapes), facecolor=mark.pen.colour.rgb, linewidth=0)
    else:
        hatch = _HATCHES[mark.zone][: len(_HATCHES[mark.zone]) // (1 + mark.sparse)]
        yield PathPatch(_outline(mark.shapes), fill=False, edgecolor=mark.pen.colour.rgb, linewidth=0, hatch=hatch)


def _outline(shapes: Iterable[BaseGeometry]) -> Outline:
    lines = lines_of(shapes)
    return Outline.make_compound_path(
        *(Outline(shapely.get_coordinates(each), closed=each.is_closed) for each in lines)
    )
