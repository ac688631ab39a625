"""The styles of our cells, added to the workbook's own. One that is there already is used again."""

from typing import NamedTuple

from lxml import etree

from zoneclass.register.formats.xlsx.package import Element, is_strict, parse
from zoneclass.register.write.layout import Look, Tone

_ORDER = ("numFmts", "fonts", "fills", "borders", "cellStyleXfs", "cellXfs")
LEAST_STYLES = {
    "numFmts": "",
    "fonts": '<font><sz val="11"/><name val="Calibri"/></font>',
    "fills": '<fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>',
    "borders": "<border/>",
    "cellStyleXfs": '<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>',
    "cellXfs": '<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>',
}
_BUILT_IN = {"General": 0, "0": 1, "0.00": 2, "0.00E+00": 11, "@": 49}
_FIRST_CUSTOM_FORMAT = 164
_HEADER_COLOURS = ("FFFFFF", "1F4E5F")
_TONE_COLOURS = {
    Tone.GOOD: ("1E5C2B", "DDEFDD"),
    Tone.DOUBT: ("7A4B00", "FFE9A8"),
    Tone.BAD: ("9C0006", "FFC7CE"),
}


class OurStyles(NamedTuple):
    """Indexes of cell styles."""

    header: dict[Look, int]
    body: dict[Look, int]
    tones: dict[Tone, int]


def add_styles(root: Element, like: int, wraps: bool) -> OurStyles:
    """Add our styles to a style sheet, with the typeface and vertical alignment of the style ``like``.

    ``wraps`` says that prose and words wrap in their cells.
    """
    styles = _StyleSheet(root, like)
    return OurStyles(
        {look: styles.add(look, _HEADER_COLOURS, header=True) for look in Look},
        {look: styles.add(look, wraps=wraps and look in (Look.PROSE, Look.WORD)) for look in Look},
        {tone: styles.add(Look.WORD, colours) for tone, colours in _TONE_COLOURS.items()},
    )


class _StyleSheet:
    def __init__(self, root: Element, like: int) -> None:
        self._namespace = etree.QName(root).namespace
        self._sides = ("start", "end") if is_strict(root) else ("left", "right")
        self._lists = {}
        for position, name in enumerate(_ORDER):
            found = root.find(f"{{*}}{name}")
            if found is None:
                root.insert(position, found := self._element(f"<{name}/>"))
            if not len(found):
                found.extend(self._element(f"<list>{LEAST_STYLES[name]}</list>"))
            self._lists[name] = found
        styles, fonts = self._lists["cellXfs"], self._lists["fonts"]
        model = styles[like if like < len(styles) else 0]
        font = fonts[min(int(model.get("fontId", 0)), len(fonts) - 1)]
        self._typeface = {
            name: child.get("val", "") for name in ("sz", "name") for child in font.iterfind(f".//{{*}}{name}")
        }
        alignment = model.find("{*}alignment")
        self._vertical = "bottom" if alignment is None else alignment.get("vertical", "bottom")

    def add(self, look: Look, colours: tuple[str, str] | None = None, header: bool = False, wraps: bool = False) -> int:
        colour = f'<color rgb="FF{colours[0] if colours else "000000"}"/>'
        font = self._element(f'<font>{"<b/>" * header}<sz val="11"/>{colour}<name val="Calibri"/></font>')
        for child in font:
            if value := self._typeface.get(etree.QName(child).localname):
                child.set("val", value)
        fill = colours and f'<patternFill patternType="solid"><fgColor rgb="FF{colours[1]}"/></patternFill>'
        sides = "".join(
            f"<{side}/>"
            if header and side in ("top", "bottom")
            else f'<{side} style="thin"><color rgb="FFC8C8C8"/></{side}>'
            for side in (*self._sides, "top", "bottom")
        )
        ids = {
            "numFmtId": 0 if header else self._number_format(look.value),
            "fontId": self._index("fonts", font),
            "fillId": self._index("fills", self._element(f"<fill>{fill}</fill>")) if fill else 0,
            "borderId": self._index("borders", self._element(f"<border>{sides}<diagonal/></border>")),
        }
        style = self._element(
            '<xf xfId="0" applyNumberFormat="1" applyFont="1" applyFill="1" applyBorder="1" applyAlignment="1">'
            f'<alignment horizontal="{"left" if look is Look.PROSE else "center"}"/></xf>'
        )
        style.attrib.update({name: str(index) for name, index in ids.items()})
        style[0].set("vertical", "center" if header else self._vertical)
        if wraps:
            style[0].set("wrapText", "1")
        return self._index("cellXfs", style)

    def _number_format(self, code: str) -> int:
        formats = self._lists["numFmts"]
        known = {each.get("formatCode"): int(each.get("numFmtId", 0)) for each in formats} | _BUILT_IN
        if code not in known:
            taken = [int(each.get("numFmtId", 0)) for each in formats.getroottree().iterfind(".//{*}numFmt")]
            known[code] = max([*taken, _FIRST_CUSTOM_FORMAT - 1]) + 1
            self._index("numFmts", self._element(f'<numFmt numFmtId="{known[code]}" formatCode="{code}"/>'))
        return known[code]

    def _index(self, name: str, new: Element) -> int:
        """The index of an equal element among the last of a list; it is appended if there is none."""
        elements, wanted = self._lists[name], _shape(new)
        start = max(len(elements) - 200, 0)
        for index, element in enumerate(list(elements)[start:], start):
            if _shape(element) == wanted:
                return index
        elements.append(new)
        elements.set("count", str(len(elements)))
        return len(elements) - 1

    def _element(self, markup: str) -> Element:
        return parse(f'<list xmlns="{self._namespace}">{markup}</list>')[0]


def _shape(element: Element) -> list[object]:
    return [(each.tag, sorted(each.items())) for each in element.iter()]
