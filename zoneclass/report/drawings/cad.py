"""What the flat and the solid DXF drawings share: the file, its layers, and text that stays text."""

import re
from pathlib import Path

from ezdxf import units
from ezdxf.document import Drawing
from ezdxf.entities.text import Text
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.layouts.layout import Layout

from zoneclass.core.files import replacing
from zoneclass.core.terms import Zone
from zoneclass.report.document import Document
from zoneclass.report.phrases import one_line

ZONE_COLOURS = {Zone.ZONE_0: 1, Zone.ZONE_1: 30, Zone.ZONE_2: 5}
CAP_HEIGHT = 0.7  # CAD measures text by its capitals, and the views by the size of the type.

_STYLE = "ZONECLASS"
_ALIGNMENTS = {
    "start": TextEntityAlignment.LEFT,
    "middle": TextEntityAlignment.CENTER,
    "end": TextEntityAlignment.RIGHT,
}


def new_drawing(document: Document) -> Drawing:
    """An empty R2013 drawing in metres, with a layer for each zone and for rooms, sources, tags and failures."""
    drawing = new("R2013", units=units.M)
    drawing.styles.add(_STYLE, font="malgun.ttf" if document.say.lang == "ko" else "arial.ttf")
    for zone, colour in ZONE_COLOURS.items():
        drawing.layers.add(f"ZONE_{zone}", color=colour)
    for name, colour in (("SOURCES", 7), ("TAGS", 7), ("ROOMS", 7), ("EQUIPMENT", 6), ("LEGEND", 7), ("NOTES", 7)):
        drawing.layers.add(name, color=colour)
    return drawing


def add_text(
    space: Layout, text: str, at: tuple[float, ...], size: float, layer: str, anchor: str = "start", **more: float
) -> Text:
    """Write a line of text in type of this ``size``, with its ``anchor`` on the baseline at a point."""
    if re.search("[\u2e80-\ud7ff]", text):
        space.doc.styles.get(_STYLE).dxf.font = "malgun.ttf"
    attributes = {"layer": layer, "style": _STYLE, **more}
    entity = space.add_text(literal_text(text), height=size * CAP_HEIGHT, dxfattribs=attributes)
    return entity.set_placement(at, align=_ALIGNMENTS[anchor])


def save(drawing: Drawing, path: Path) -> None:
    with replacing(path) as temporary:
        drawing.saveas(temporary)


def literal_text(text: str) -> str:
    r"""Text that CAD shows as typed: its ``%%`` codes, fields, ``^`` codes and ``\U+`` escapes are defused.

    >>> literal_text("50% ^J %%c")
    '50% ^ J %%%%%%c'
    """
    text = re.sub(r"\\(?=[UM]\+)", r"\\U+005C", one_line(text))
    text = re.sub(r"%{2,}", lambda run: "%%%" * len(run[0]), text)
    return text.replace("%<", r"%\U+003C").replace("^", "^ ")
