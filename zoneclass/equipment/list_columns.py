"""Tell the columns that rate an item from those that rate its area. Inspection lists title the two alike.

A title's own words decide first, as in "Equipment gas group" or "Area T class". Failing those, a column belongs with
the zone or the marking that it follows, and one that repeats the markings is the items'.
"""

import re
from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

from zoneclass.equipment.list_fields import ITEM_FIELDS
from zoneclass.equipment.spelling import TOKEN, tidy
from zoneclass.equipment.tokens import scan
from zoneclass.inputs.headers.titles import HeaderMatcher, header_words


class Owner(Enum):
    """What a column describes."""

    ITEM = auto()
    AREA = auto()


class _Column(NamedTuple):
    at: int
    title: str
    texts: list[str]
    subject: str | None  # A key of ``_SUBJECTS``, or "marking", "zone" or "rated_zone".
    named_for: str | None


class _Subject(NamedTuple):
    """What a column may hold, and its field if it is the item's and if it is the area's.

    Its title has the ``words``, and one of its cells looks like ``cell``: "Asset group" and "Certificate date" don't.
    """

    words: str
    cell: str
    of_item: str
    of_area: str | None = None


_AIR = r"\b(?:ambient|tamb|ta|air temperature)\b|주위 ?온도|umgebung"
_LIMIT = rf"(?=.*(?:{_AIR}|\bsite\b))(?!.*\bmin max\b)"
_EX_WORDS = r"(?:ex|atex|iecex|equipment|item|explosion|type|method|concept|technique|code|level|mode|방폭\w*) ?"

# fmt: off
_SUBJECTS = {
    "air_min": _Subject(rf"^{_LIMIT}.*(?:\b(?:min|lowest|lower|low|from)\b|최저|최소|하한)|^ta(?:mb)?min\b",
                        r"\d", "rated_ambient_min", "ambient_min"),
    "air_max": _Subject(rf"^{_LIMIT}.*(?:\b(?:max|highest|upper|high|to)\b|최고|최대|상한)|^ta(?:mb)?max\b",
                        r"\d", "rated_ambient_max", "ambient_max"),
    "air": _Subject(_AIR, r"\d", "rated_ambient", "ambient_temperature"),
    "class": _Subject(r"\bclass\b|\bt(?:emperature)? ?(?:class|code|rating|group)|온도 ?등급|temperaturklasse",
                      r"(?i)^T ?(?:[1-6](?![\d-])|X$|\d{2,3} ?°C)", "equipment_class", "temperature_class"),
    "group": _Subject(r"\b(?:sub ?|gas)?(?:group|grp)\b|가스 ?(?:그룹|등급|군)|폭발 ?등급|gruppe",
                      r"(?i)\bIII? ?[ABC]|^2[ABC]$|^II$", "equipment_group", "gas_group"),
    "epl": _Subject(r"\bepl\b|protection level|보호 ?(?:수준|등급)", r"(?i)\b[GDM][abc]\b", "epl", "required_epl"),
    "category": _Subject(rf"^(?:{_EX_WORDS}|rating ?)*(?:cat|category|kategorie|카테고리)$",
                         r"(?i)\d\)? ?[GD](?![a-ce-z])|^(?:cat\w*\.? ?)?M?[123]$", "category"),
    "certificate": _Subject(r"\bcert|\bapproval|\b(?:atex|iecex|kcs) (?:number|ref)|인증|zertifikat",
                            r"(?i)^(?!\d{1,4}[-/.]\w{1,3}[-/.]\d{1,4}\b).*\d{3}|component", "certificate"),
    "protection": _Subject(rf"^(?:{_EX_WORDS}|rating ?|protection ?)+$|schutzart",
                           r"(?i)\bE?Ex|^\W*(?:[deimopq][abcxyz]?\W*){1,3}$|^n[ACLR]?$|proof|safe|방폭", "protection"),
}
# fmt: on
_OF_AREA = re.compile(
    r"\b(?:area|zone|site|location|local|actual|requi\w+|reqd?|hac|air|design|substance|fluid|bereich)\b|장소|지역|구역|현장|요구"
)
_OF_ITEM = re.compile(
    r"\b(?:equipment|item|device|apparatus|instrument|installed|nameplate|mark\w+|rated|certifi\w+|permi\w+|allow\w+"
    r"|t ambient|ta(?:mb)?(?:min|max)?|gerät\w*)\b|(?<!t )(?<!temperature )\brating"
    r"|ambient (?:temperature )?(?:rating|limit)|기기|설비|장비|명판|사용"
)
_RATED_ZONE = re.compile(r"(?!.*\b(?:area|requi))(?=.*\bzones?\b)(?:suitab|rated|certifi|(?:equipment|ex) rating)")
_SECOND = {"certificate": "second_certificate", "marking": "second_marking"}
_SUBJECT_OF = {name: subject for subject, (_, _, *names) in _SUBJECTS.items() for name in names if name}
_MATCHER = HeaderMatcher(ITEM_FIELDS.values())
_MOSTLY = 0.75


def choose_columns(columns: Sequence[tuple[str, list[str], str | None]]) -> dict[str, int]:
    """The position of each field that rates the item or its area.

    Each column is its title, its first texts, and the field that the user has named it for, if any.

    >>> titles = {"Zone": "1", "Gas group": "IIB", "Protection": "Ex d", "Group": "IIC"}
    >>> choose_columns([(title, [text], None) for title, text in titles.items()])
    {'gas_group': 1, 'marking': 2, 'equipment_group': 3}
    """
    every = [
        _Column(at, title, texts, _subject(title, texts, name), name) for at, (title, texts, name) in enumerate(columns)
    ]
    if not any(column.subject == "marking" for column in every):  # The type of protection then stands for the marking.
        candidates = [column for column in every if column.subject == "protection"]
        if first := max(candidates, key=lambda column: _share(column, "protection", "word"), default=None):
            every[first.at] = first._replace(subject="marking")
    chosen: dict[str, int] = {}
    for column in sorted(every, key=lambda column: _is_plain_numeral(column)):
        name = _field_of(column, every)
        if name in chosen or any(other.named_for == name for other in every if other is not column):
            name = _SECOND.get(name or "") if column.texts else None
        if name and not column.named_for:
            chosen.setdefault(name, column.at)
    return chosen


def owner_by_title(title: str) -> Owner | None:
    """Whose a column is by the words of its title; None if they don't say."""
    if title in ITEM_FIELDS and title in _SUBJECT_OF:
        return Owner.ITEM if title == _SUBJECTS[_SUBJECT_OF[title]].of_item else Owner.AREA
    words = " ".join(header_words(title))
    if _OF_AREA.search(words):
        # "Hazardous area equipment group" is the item's, and "Required equipment group" the area's.
        of_item = _OF_ITEM.search(words) and re.search(r"area (?:equipment|rating|certifi)", words)
        return Owner.ITEM if of_item and "rating" not in words and "requi" not in words else Owner.AREA
    return Owner.ITEM if _OF_ITEM.search(words) else None


def _subject(title: str, texts: list[str], named_for: str | None) -> str | None:
    words, cells = " ".join(header_words(title)), [tidy(text) for text in texts[:50]]
    matched = named_for or (_MATCHER.match(title) or (None,))[0]
    if not named_for and _RATED_ZONE.match(words):
        return "rated_zone"
    if named_for or (matched and matched not in _SUBJECT_OF):
        return _SUBJECT_OF.get(matched or "", matched if matched in ("marking", "zone") else None)
    for name, subject in _SUBJECTS.items():
        if re.search(subject.words, words) and (matched or any(re.search(subject.cell, text) for text in cells)):
            return name
    if matched:
        return _SUBJECT_OF[matched]
    numbers = sum(any(part.lastgroup == "certificate" for part in TOKEN.finditer(text)) for text in cells)
    return "certificate" if cells and numbers >= _MOSTLY * len(cells) else None


def _field_of(column: _Column, every: Sequence[_Column]) -> str | None:
    if column.subject not in _SUBJECTS:
        return column.subject if column.subject in ("marking", "rated_zone") else None
    _, _, of_item, of_area = _SUBJECTS[column.subject]
    if column.subject in ("certificate", "protection"):
        return of_item if owner_by_title(column.title) is not Owner.AREA else None
    return of_item if _owner(column, every) is Owner.ITEM else of_area


def _owner(column: _Column, every: Sequence[_Column]) -> Owner:
    if owner := _stated_owner(column):
        return owner
    assert column.subject is not None
    twins = [other for other in every if other.subject == column.subject and other is not column]
    twins = [other for other in twins if not _is_plain_numeral(other)]
    alike = [other for other in every if (other.subject or "").startswith("air")] if "air" in column.subject else twins
    if len(owners := {_stated_owner(other) for other in alike} - {None}) == 1:
        return Owner.AREA if Owner.ITEM in owners else Owner.ITEM
    if column.subject in ("epl", "category") and not twins:
        return Owner.ITEM
    if column.subject == "air" and not twins and _MATCHER.match(column.title):
        return Owner.AREA
    anchors = [other for other in every if other.subject in ("marking", "protection", "zone")]
    if twins and any(other.subject == "zone" for other in every):
        return _owner_by_order(column, twins, anchors)
    if "air" in column.subject:
        return Owner.ITEM
    marking = next((other for other in every if other.subject == "marking"), None)
    if marking is None or ((anchor := _anchor_of(column.at, anchors)).subject == "zone" and anchor.at < column.at):
        return Owner.AREA
    kind = "group" if column.subject == "group" else "surface"
    return Owner.ITEM if _share(marking, kind) < 1 - _MOSTLY or _repeats(column, marking, kind) else Owner.AREA


def _stated_owner(column: _Column) -> Owner | None:
    return owner_by_title(column.named_for or column.title)


def _owner_by_order(column: _Column, twins: Sequence[_Column], anchors: Sequence[_Column]) -> Owner:
    """The first of its kind goes with the zone or marking that it follows or precedes; the rest with the other."""
    first = min(each.at for each in (column, *twins))
    return Owner.AREA if (_anchor_of(first, anchors).subject == "zone") == (column.at == first) else Owner.ITEM


def _anchor_of(at: int, anchors: Sequence[_Column]) -> _Column:
    """The nearest zone or marking column before this position, or else the nearest after it."""
    return max(anchors, key=lambda other: (other.at < at, -abs(other.at - at)))


def _is_plain_numeral(column: _Column) -> bool:
    """Whether a group's column holds only ATEX's "II", and so gives way to one with the letters."""
    return column.subject == "group" and bool(column.texts) and all(tidy(text) in ("I", "II") for text in column.texts)


def _share(column: _Column, *kinds: str) -> float:
    """The share of a column's Ex markings that have a part of these kinds."""
    found = [{token.kind for token in scan(f"Ex {text}")} for text in column.texts[:50]]
    markings = [each for each in found if "unprotected" not in each]
    return sum(not each.isdisjoint(kinds) for each in markings) / len(markings) if markings else 1.0


def _repeats(column: _Column, marking: _Column, kind: str) -> bool:
    """Whether a column mostly holds, in the same order, what the markings say."""
    own = [found for text in marking.texts[:50] if (found := {t.value for t in scan(text) if t.kind == kind})]
    given = [found for text in column.texts[:50] if (found := {t.value for t in scan(text) if t.kind == kind})]
    return bool(given) and sum(bool(a & b) for a, b in zip(own, given, strict=False)) >= _MOSTLY * len(given)
