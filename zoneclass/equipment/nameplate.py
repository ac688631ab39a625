"""Put an item's marking together from the columns over which a list spreads it."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from zoneclass.equipment.marking import Marking, read_marking
from zoneclass.equipment.spelling import tidy
from zoneclass.equipment.terms import Ambient, common_range
from zoneclass.equipment.tokens import scan
from zoneclass.inputs.values.cells import says_nothing

PARTS = ("category", "protection", "equipment_group", "equipment_class", "epl", "rated_zone")
"""The fields that hold a part of the marking, in the order of a nameplate."""

TEXTS = ("marking", "second_marking", *PARTS, "certificate", "second_certificate")

_SUFFIX = re.compile(r"(?<=\d)[ /_.()\[-]*([XU])(?![A-Z]|\.[A-Z])|(?=COMPONENT)")
_NOT_IN_FORCE = re.compile(r"EXPIRED|WITHDRAWN|REVOKED|SUSPENDED|CANCELL?ED|INVALID|만료|취소")
_STANDARD = re.compile(r"(?i)st(?:andar)?d\.?|normal|default|not (?:marked|stated)|none|표준")
# What a cell may leave to its column's title: the 2 of "2G", the 4 of "T4".
_SHORT_FORMS = {
    "category": (re.compile(r"(?i)^(?:II ?)?(?:cat(?:egory|\.)? ?)?([123])$"), r"II \1G"),
    "equipment_group": (re.compile(r"(?i)^2 ?(?=[ABC])"), "II"),
    "rated_zone": (re.compile(r"^(?=\d)"), "Zone "),
    "equipment_class": (re.compile(r"^(?=[1-6][A-D]?$)"), "T"),
}


class Nameplate(NamedTuple):
    """What a list says of an item's rating: the marking's text, the parts in other columns, and its ambient range."""

    text: str = ""
    parts: str = ""
    rated: Ambient | None = None

    def read(self) -> Marking:
        """The whole as one marking."""
        return read_marking(*self)

    def shown(self) -> str:
        """The whole on one line, with each word once."""
        words = [self.text, *(word for word in self.parts.split() if word not in self.text.split())]
        if self.rated:
            low, high = self.rated.rated()
            words.append(f"Ta {low:+g} to {high:+g} °C")
        return " ".join(words).strip()


def nameplate_of(texts: Mapping[str, str], rated_text: str, rated_unit: str | None, ends: Ambient) -> Nameplate:
    """The nameplate from a row's ``TEXTS``, and from its rated ambient as one cell or as the two ``ends``."""
    given = {name: text for name, text in texts.items() if not says_nothing(text) or _is_type_n(name, text)}
    markings = [texts.get("marking", "") if len(given) < 2 else given.get("marking"), given.get("second_marking")]
    parts = [_in_full(name, given[name]) for name in PARTS if name in given]
    text = "; ".join(filter(None, markings))
    if parts:
        text = _in_full("protection", text) if text else "Ex" * ("epl" in given and "protection" not in given)
    certificates = tidy(f"{given.get('certificate', '')}; {given.get('second_certificate', '')}").upper()
    parts += sorted({letter or "U" for letter in _SUFFIX.findall(certificates)})
    parts += _NOT_IN_FORCE.findall(certificates)  # No marking has such a word, so the item goes to review.
    rated, rest = _rated_range(rated_text, rated_unit)
    ranges = [each for each in (rated, ends) if each != Ambient()]
    return Nameplate(text, " ".join(filter(None, [*parts, rest])), common_range(*ranges) if ranges else None)


def _is_type_n(name: str, text: str) -> bool:
    """Whether a cell is the protection nA, and not "not applicable". Where it stands for the marking, any case is."""
    return text.casefold() == "na" if name == "marking" else (name, text) == ("protection", "nA")


@lru_cache(maxsize=1024)
def _in_full(name: str, text: str) -> str:
    """A part as a nameplate would have it."""
    if name == "protection":
        first = [token.kind for token in scan(f"Ex {text}")][1:2]
        return (
            f"Ex {text}"
            if first in (["protection"], ["word"]) and "prefix" not in {t.kind for t in scan(text)}
            else text
        )
    pattern, replacement = _SHORT_FORMS.get(name, (None, ""))
    return pattern.sub(replacement, text) if pattern else text


@lru_cache(maxsize=1024)
def _rated_range(text: str, unit: str | None) -> tuple[Ambient, str]:
    """A cell's plain range; or else its text, to be read with the marking, as when it has a range for each class."""
    if says_nothing(text) or _STANDARD.fullmatch(text):
        return Ambient(), ""
    text = re.sub(r"(?<=\d),(?=\d(?!\d))", ".", tidy(text))
    if not re.search(r"\d ?°?[CF]", text):  # The column's unit is for the last number of each range.
        text = re.sub(r"(?<![T\d])(?<!\d\.)(\d+(?:\.\d)?)°?(?= ?(?:$|[(),;]|max\b))", rf"\1 {unit or '°C'}", text)
    if not re.search(r"(?i)\bT ?a|\bT ?\d", text):
        text = f"Ta {text}"
    tokens = scan(text)
    return (tokens[0].value, "") if [token.kind for token in tokens] == ["ambient"] else (Ambient(), text)
