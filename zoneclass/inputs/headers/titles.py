"""From a column's header, such as ``OPER. PRESS. [bar(a)]``, to its field and unit."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from functools import cache

from zoneclass.inputs.glossary import FIELDS, Field
from zoneclass.inputs.values.phrases import CLOSED_CUP
from zoneclass.inputs.values.units import Dimension, find_unit

Match = tuple[str, str | None]

_ABBREVIATIONS = {
    short: word
    for word, shorts in {
        "pressure": "press pres",
        "temperature": "temp",
        "operating": "op oper opr optg operation operational",
        "normal": "nor norm",
        "max": "maximum",
        "min": "minimum",
        "design": "des dsgn",
        "diameter": "dia diam ø φ",
        "number": "no nr num",
        "equipment": "equip eq eqpt",
        "description": "desc descr",
        "ambient": "amb",
        "volume": "vol",
        "coefficient": "coeff coef",
        "vapour": "vapor vap",
        "point": "pt",
        "ventilation": "ventil",
        "condition": "conditions",
    }.items()
    for short in shorts.split()
}
_WORD = re.compile(r"[가-힣]+|[^\W_가-힣]+|[°%]")
_LETTER = re.compile(r"[^\W\d_]")
_FILLERS = frozenset({"of", "the", "or"})
_REMARK = re.compile(
    r"[(\[]\s*(?:(?:see\s+)?(?:notes?|주)[\s.\d,&]*|\d{1,2}|optional|required|필수|선택)\s*[)\]]"
    r"|\bnotes?\s*\d+\)?$|\*+\d?|^\d{1,2}[.)]\s",
    re.IGNORECASE,
)
_OPERATING = re.compile(r"operating|normal|process|condition|max(?!.*working)|working|운전|정상|조건|최대|최고|상용")
_NOT_OPERATING = re.compile(
    r"\b(?:design|test|hydrotest|rated|rating|allowable|mawp|set|relief|relieving|burst|trip|alarm|min|drop|diff"
    r"|differential|critical|boiling|flash|ignition|autoignition|ambient|atmospheric|weather|meteorological|climate"
    r"|site|room|ventilation|surface|saturation|vapour pressure|mechanical)\b"
    r"|설계|시험|설정|허용|정격|최소|최저|임계|대기|주위|외기|기상|환기|증기압"
)
_CONDITIONS = ("pressure", "temperature")
_BRACKETED = re.compile(r"[(\[{<](.*)[)\]}>]", re.DOTALL)
_GAUGE_OR_ABSOLUTE = re.compile(r"\b(?:(gauge)|absolute|abs)\b|(게이지)|절대", re.IGNORECASE)
_AT_TEMPERATURE = re.compile(r"(?i)(?:@|\bat\b)?\s*(-?\d+(?:[.,]\d+)?\s*(?:°|deg\.?)?\s*[CFK])\b(?:\s*기준|에서)?")
_REID = re.compile(r"(?i)\b(?:rvp|reid|dvpe)\b")
_FOOTNOTE = re.compile(r"(?<=\w\w\w)(?: |\^| ?\()[a-h]\)?(?=$| ?[(\[])")
_LONGEST_HEADER = 160


def header_words(text: str) -> list[str]:
    """The words of a header in lower case, with abbreviations written out.

    >>> header_words("Oper.\\nPress.")
    ['operating', 'pressure']
    """
    words = _WORD.findall(unicodedata.normalize("NFKC", text).casefold().replace(" & ", " and "))
    return [_ABBREVIATIONS.get(word, word) for word in words if word not in _FILLERS]


def is_other_condition(field_name: str, text: str) -> bool:
    """Whether ``text`` marks a pressure or temperature as not the operating one: design, test, set..."""
    return field_name in _CONDITIONS and bool(_NOT_OPERATING.search(" ".join(header_words(text))))


def is_unit(text: str) -> bool:
    """Whether the text is a unit of anything."""
    return any(find_unit(text, dimension) for dimension in Dimension if dimension is not Dimension.COUNT)


def split_unit(title: str) -> tuple[str, str | None]:
    """A title's name, and its last word or bracket if that may be a unit."""
    name, _, last = title.rpartition(" ")
    if name and is_unit(last):
        return name, last.strip("[]") if last[0] != "(" else last[1:-1]
    bracketed = re.fullmatch(r"(.+?)\s*[(\[](.*)[)\]]", title)
    return (bracketed[1], bracketed[2]) if bracketed else (title, None)


class HeaderMatcher:
    """Matches headers against a set of fields. Where fields share a spelling, the unit decides."""

    def __init__(self, fields: Iterable[Field]) -> None:
        self.fields = {field.name: field for field in fields}
        self._exact_names = {name for name, field in self.fields.items() if field.everyday_name}
        self._by_key: dict[str, dict[str, Field]] = {}
        for field in self.fields.values():
            for spelling in field.titles:
                for key in _keys(header_words(spelling)):
                    self._by_key.setdefault(key, {})[field.name] = field

    def match(self, text: str) -> Match | None:
        """The field's name and the unit as spelled. A unit in brackets is given even if it doesn't fit."""
        if text.strip() in self._exact_names:
            return text.strip(), None
        if len(text) > _LONGEST_HEADER or not _LETTER.search(text):
            return None
        text = re.sub("[ᵃᵇᶜᵈᵉᶠᵍʰ①-⑳\u200b\ufeff]", "", text).replace("º", "°").replace("˚", "°")
        text = " ".join(_REMARK.sub(" ", unicodedata.normalize("NFKC", text)).split())
        return self._property(text) or self._match(text) or self._footnoted(text)

    def _match(self, text: str) -> Match | None:
        for head, tail in _cuts(text):
            if fields := self._named(header_words(head)):
                return self._marked_pressure(text) or _with_unit(fields, tail) or self._unit_inside(text)
        return self._marked_pressure(text)

    def _property(self, text: str) -> Match | None:
        """The match of ``Vapour pressure 20 °C [kPa]``, whose temperature joins the unit, or ``Flash point (c.c.)``."""
        at, rest = _AT_TEMPERATURE.search(text), CLOSED_CUP.sub("", _AT_TEMPERATURE.sub(" ", text))
        temperature = at[1] if at else "100 °F" if _REID.search(text) else None
        if rest == text and not temperature:
            return None
        match = self._match(re.sub(r"[(\[][\s,]*[)\]]|(?<=[(\[])[\s,]+|[\s,]+(?=[)\]])", "", rest).strip())
        if match and match[0] == "vapour_pressure" and temperature:
            return match[0], f"{match[1] or 'kPa'} at {temperature}"
        return match if match and match[0] == "flash_point" else None

    def _footnoted(self, text: str) -> Match | None:
        """The match of ``Grade of release a``, without its footnote. After a pressure, such a letter is a unit's."""
        match = self._match(_FOOTNOTE.sub("", text)) if _FOOTNOTE.search(text) else None
        return match if match and match[0] in ("grade", "substance", "phase", "ventilation", "availability") else None

    def _named(self, words: list[str]) -> list[Field]:
        if found := self._spelled(words):
            return found
        plain = _OPERATING.sub("", " ".join(words)).split()
        if found := [field for field in self._spelled(plain) if field.name in _CONDITIONS]:
            return found
        korean = [word for word in words if word >= "가"]
        english = [word for word in words if word < "가"]
        if korean and english:
            return [field for field in self._named(korean) if field in self._named(english)]
        return []

    def _spelled(self, words: list[str]) -> list[Field]:
        return next((list(self._by_key[key].values()) for key in _keys(words) if key in self._by_key), [])

    def _marked_pressure(self, text: str) -> Match | None:
        """The match of a title such as ``Absolute pressure (kPa)``, whose first word belongs to the unit."""
        mark = _GAUGE_OR_ABSOLUTE.search(text)
        match = mark and self.match(re.sub(r"[(\[]\s*[)\]]", "", text[: mark.start()] + text[mark.end() :]))
        if not mark or not match or match[0] not in ("pressure", "vapour_pressure"):
            return None
        return match[0], f"{match[1] or ''} {'gauge' if mark.lastindex else 'abs'}".strip()

    def _unit_inside(self, text: str) -> Match | None:
        """The match of a title such as ``압력(MPa) Pressure``, whose unit stands in the middle."""
        inside = re.fullmatch(r"(.*?)([(\[].*[)\]])([^()\[\]]+)", text)
        return self.match(f"{inside[1]} {inside[3]} {inside[2]}") if inside and is_unit(inside[2]) else None


def _keys(words: list[str]) -> tuple[str, str]:
    return "".join(words), " ".join(sorted(words))


def _cuts(text: str) -> Iterator[tuple[str, str]]:
    """Each way to cut the text into a name and the rest, the longest name first."""
    for word in reversed(list(_WORD.finditer(text))):
        yield text[: word.end()], text[word.end() :]


def _with_unit(fields: list[Field], tail: str) -> Match | None:
    tail = re.sub(r"^[\s.,:;_)\]-]*(?:/\s|/(?!hr?\b)|in\s+(?=\S))?", "", tail).strip(" :#")
    if not tail:
        return fields[0].name, None
    bracketed = _BRACKETED.fullmatch(tail)
    unit = re.sub(r"(?i)^(?:in\s+(?=\S)|(?:units?|단위)\s*:)", "", bracketed[1]).strip() if bracketed else tail
    for field in fields:
        for spelling in (unit, unit.replace("_", "/")):
            if field.dimension and find_unit(spelling, field.dimension):
                return field.name, spelling
    field = fields[0]
    if not bracketed or is_other_condition(field.name, unit):
        return None
    if field.dimension:
        return field.name, unit or None
    return None if unit.strip("-") and is_unit(unit) else (field.name, None)


@cache
def _glossary() -> HeaderMatcher:
    return HeaderMatcher(FIELDS.values())


def match_header(text: str) -> Match | None:
    """The glossary field that a header names, and its unit as spelled; None if it names none.

    A unit that doesn't fit the field is given too, so that reading a value with it fails.

    >>> match_header("OPER. PRESS. [bar(a)]"), match_header("Hole size, mm2"), match_header("Design pressure")
    (('pressure', 'bar(a)'), ('hole_area', 'mm2'), None)
    """
    return _glossary().match(text)
