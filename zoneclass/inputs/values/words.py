"""A table's own words: those that the site config translates, and those that mean something else."""

from collections.abc import Iterable, Mapping

from zoneclass.core.terms import Location, VentilationKind
from zoneclass.inputs.glossary import FIELDS, Field
from zoneclass.inputs.headers.lookalikes import MIXED, is_other_word, is_value
from zoneclass.inputs.headers.places import Sign, signs_of
from zoneclass.inputs.values.cells import read_value, word_key


def translations(texts: Iterable[str], words: Mapping[str, object]) -> dict[str, object]:
    """Those of a column's texts that ``[values.FIELD]`` has, each with its value."""
    meant = {word_key(word): value for word, value in words.items()}
    return {text: meant[key] for text in texts if (key := word_key(text)) in meant} if meant else {}


def left_out(field: Field, title: str, texts: Iterable[str]) -> list[str]:
    """The texts that mean something else than the field. Where one letter does, as Y, no letter is a code of ours."""
    texts = list(texts) if field.name in MIXED else []
    unknown = [text for text in texts if is_other_word(field, text)]
    if any(len(text) == 1 for text in unknown) or "y/n" in word_key(title):
        return [text for text in texts if text in unknown or (len(text) == 1 and text.isalpha())]
    return unknown


def signs(
    name: str | None, title: str, texts: Iterable[str], values: Mapping[str, Mapping[str, object]]
) -> dict[str, Sign]:
    """Those of a column's texts that tell the place. ``name`` is its field: ventilation, location or None.

    ``[values.location]`` has the last word in any column.
    """
    texts = list(texts)
    found = {}
    if name == "ventilation":
        meant = translations(texts, values.get(name, {}))
        unknown = left_out(FIELDS[name], title, (text for text in texts if text not in meant))
        kinds = {
            text: read_value(FIELDS[name], meant.get(text, text)).value
            for text in texts
            if text not in unknown and is_value(FIELDS[name], str(meant.get(text, text)))
        }
        found = {text: Sign.INDOOR for text, kind in kinds.items() if kind is VentilationKind.FORCED}
    elif name == "location":
        unknown = [text for text in texts if not is_value(FIELDS[name], text)]
    else:
        unknown = texts
    found |= signs_of(name or title, unknown)
    for text, value in translations(texts, values.get("location", {})).items():
        location = read_value(FIELDS["location"], value).value
        found[text] = Sign.INDOOR if location is Location.INDOOR else Sign.OUTDOOR if location else Sign.NONE
    return {text: sign for text, sign in found.items() if sign}
