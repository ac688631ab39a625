"""Rows from Python: mappings whose keys are field names or headers, or a DataFrame. They are read as a register."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache, partial
from itertools import product
from os import PathLike
from typing import Any

from zoneclass.core.errors import InputError, suggestion
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.inputs.config.settings import Settings
from zoneclass.inputs.glossary import FIELDS, OPENING_FIELDS
from zoneclass.inputs.headers.lookalikes import (
    BY_VALUES,
    FIRST_WILL_DO,
    holds_by_values,
    orifice_fields,
    other_meaning,
    without_partner,
)
from zoneclass.inputs.headers.places import Clue, located
from zoneclass.inputs.headers.titles import Match, match_header
from zoneclass.inputs.row import Row
from zoneclass.inputs.values.cells import says_nothing, spelling_key
from zoneclass.inputs.values.words import left_out, signs, translations

MISSPELT_KEY = NoteKind(
    "input-unused",
    Message("The key {key!r} is not a field and was not used{hint}"),
    review=True,
)
OTHER_MEANING = NoteKind(
    "input-unused",
    Message("The key {key!r} was not used as the {field}."),
)

# A register judges these by their values too. In Python they have always been taken at their word.
_TAKEN_AS_NAMED = ("item", "grade", "phase", "location")

_DECIDED_ON = "ZC Decided on"  # The result column, which a DataFrame of a classified register has.

_Record = Mapping[object, object]


def rows_of(records: Any, settings: Settings | None = None) -> Iterator[Row]:
    """Each record as a row. Keys that name no field are left alone, with a note if they look like one."""
    if hasattr(records, "notna") and hasattr(records, "columns"):
        if records.columns.has_duplicates:
            _by_field((key, match[0]) for key in records.columns if (match := _match(key)))
        records = records.astype(object).where(records.notna(), None).to_dict("records")
    if isinstance(records, Mapping | str | PathLike) or not isinstance(records, Iterable):
        raise InputError(
            Message("classify takes a list of rows or a DataFrame; lookup takes one source, classify_file a file")
        )
    records = list(records)
    for number, record in enumerate(records, 1):
        if not isinstance(record, Mapping):
            raise InputError(
                Message(
                    "row {number} is a {kind}, not a mapping of fields to values",
                    number=number,
                    kind=type(record).__name__,
                )
            )
    table = _Table(records, settings or Settings())
    return (table.row(number, record) for number, record in enumerate(records, 1))


class _Table:
    """The records as a table: the field of each key is judged once, by all of that key's values."""

    def __init__(self, records: Sequence[_Record], settings: Settings) -> None:
        self._settings = settings
        keys = dict.fromkeys(key for record in records for key in record)
        ignored = set(map(spelling_key, settings.ignore_columns))
        self._ignored = {key for key in keys if spelling_key(str(key)) in ignored}
        texts = {key: _texts(record.get(key) for record in records) for key in keys}
        wanted_keys = [key for key in keys if key not in self._ignored]
        self._fields = {
            key: match for key in wanted_keys if (match := _match(key)) and self._holds(key, match, texts[key])
        }
        for wanted, key in product(BY_VALUES, (key for key in wanted_keys if not _match(key))):
            present = {name for name, _ in self._fields.values()}
            if wanted not in present and holds_by_values(FIELDS[wanted], str(key), texts[key], present):
                self._fields[key] = wanted, None
        partnerless = without_partner({name for name, _ in self._fields.values()}, settings)
        self._fields = {
            key: match for key, match in self._fields.items() if match[0] not in partnerless or key in OPENING_FIELDS
        }
        self._orifice_fields = orifice_fields({name: str(key) for key, (name, _) in self._fields.items()})
        self._meant: dict[object, dict[str, object]] = {}
        self._signs = {}
        for key in keys:
            name = self._fields[key][0] if key in self._fields else None
            if name:
                meant = translations(texts[key], settings.values.get(name, {}))
                unknown = left_out(FIELDS[name], str(key), (text for text in texts[key] if text not in meant))
                self._meant[key] = meant | dict.fromkeys(unknown)
            if name in (None, "location", "ventilation") and (
                found := signs(name, str(key), texts[key], settings.values)
            ):
                self._signs[key] = found
        self._meant = {key: meant for key, meant in self._meant.items() if meant}
        self._layout = lru_cache(maxsize=64)(self._read_keys)

    def _holds(self, key: object, match: Match, texts: list[str]) -> bool:
        name, unit = match
        if name in _TAKEN_AS_NAMED or name in self._settings.values:
            return True
        return not other_meaning(FIELDS[name], str(key), unit, texts)

    def _read_keys(self, keys: tuple[object, ...]) -> tuple[dict[str, object], dict[str, str], tuple[Note, ...]]:
        by_field = _by_field((key, self._fields[key][0]) for key in keys if key in self._fields)
        units = {name: unit for name, key in by_field.items() if (unit := self._fields[key][1])}
        notes = []
        offered = [name for name, field in FIELDS.items() if not field.everyday_name or "decided_by" in by_field]
        for key in (key for key in keys if key not in by_field.values() and key not in self._ignored):
            if match := _match(key):
                notes.append(OTHER_MEANING(key=str(key), field=match[0]))
            elif hint := suggestion(str(key).partition("(")[0].strip(), offered, cutoff=0.8):
                notes.append(MISSPELT_KEY(key=str(key), hint=hint))
        return by_field, units, tuple(notes)

    def row(self, number: int, record: _Record) -> Row:
        keys, units, notes = self._layout(tuple(record))
        values = {name: record[key] for name, key in keys.items()}
        for key, meant in self._meant.items():
            name = self._fields[key][0]
            if keys.get(name) == key and (text := _text(record[key])) in meant:
                values[name] = meant[text]
                notes += (OTHER_MEANING(key=str(key), field=name),) * (meant[text] is None)
        memory = record.get(_DECIDED_ON)
        row = Row(
            values,
            units,
            place=partial(_place, number),
            notes=notes,
            decided_on=memory if isinstance(memory, str) else None,
            orifice_fields=self._orifice_fields,
        )
        clues = [
            Clue(found[text], text, repr(str(key)))
            for key, found in self._signs.items()
            if (text := _text(record.get(key))) in found
        ]
        return located(row, clues, self._settings.defaults) if clues else row


@lru_cache(maxsize=1024)
def _match(key: object) -> Match | None:
    return (str(key), None) if key in FIELDS else match_header(str(key))


def _by_field(keys: Iterable[tuple[object, str]]) -> dict[str, object]:
    """The key of each field, from pairs of a key and its field. Most fields may have only one."""
    by_field: dict[str, object] = {}
    for key, name in keys:
        if name in by_field and (name not in FIRST_WILL_DO or by_field[name] == key):
            raise InputError(
                Message(
                    "both {first!r} and {key!r} give {name}; leave one out",
                    first=by_field[name],
                    key=key,
                    name=name,
                ),
                name,
            )
        by_field.setdefault(name, key)
    return by_field


def _text(cell: object) -> str:
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell).strip()


def _texts(cells: Iterable[object]) -> list[str]:
    return list(dict.fromkeys(_text(cell) for cell in cells if not says_nothing(cell)))


def _place(number: int, field: str | None) -> str:
    return Message("row {row}", row=number)
