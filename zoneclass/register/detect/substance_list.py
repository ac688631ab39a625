"""Part I of the data sheets of IEC 60079-10-1, Annex A: the list of substances to which Part II's sources refer.

A substance that we know takes the list's figures as if its rows stated them, so one that is laxer than ours is
reviewed. Any other becomes an own substance.
"""

import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import islice
from typing import Any, NamedTuple

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.inputs.config.settings import Settings
from zoneclass.inputs.entry import read_cells, read_row
from zoneclass.inputs.glossary import FIELDS, Field
from zoneclass.inputs.row import Row, Unreadable
from zoneclass.inputs.rules import STATED
from zoneclass.inputs.source import Stated
from zoneclass.inputs.values.cells import says_nothing, spelling_key
from zoneclass.inputs.values.units import Dimension, StatedAs
from zoneclass.physics.constants import AIR_MOLAR_MASS, ZERO_CELSIUS_K
from zoneclass.physics.discharge import gas_density
from zoneclass.register.formats.grid import Book, text_of
from zoneclass.register.kinds import TableKind
from zoneclass.register.table import Register, read_sheet
from zoneclass.substances.catalogue import Catalogue
from zoneclass.substances.data.ratings import temperature_class
from zoneclass.substances.substance import Substance

STRICTER_CLASS = NoteKind(
    "rating-below-list",
    Message(
        "The list of substances gives {name} the class {listed}, but its ignition temperature gives the {ours} shown."
    ),
    review=True,
)

_PROPERTIES = ("molar_mass", "gamma", "flash_point", "autoignition", "boiling_point", "vapour_pressure", "lfl")
_STATED = (*_PROPERTIES, "gas_group", "liquid_density")
_TITLE = re.compile(r"(?i)\bpart\s*(?:i|1)\b|(?:substance|material)s? list|list of flammable|물질 ?목록|제 ?1 ?부")
_REFERENCE = re.compile(r"(?:[A-Za-z]{1,2}-|No\.? ?|#)?\d{1,3}|[A-Z]")
_TITLE_ROWS = 8

SUBSTANCES = TableKind(
    name=Message("list of substances"),
    rows=Message("substances"),
    fields={
        each.name: each
        for each in (
            Field("tag", "Number", spellings=("번호", "reference", "ref", "id", "substance number", "순번", "연번")),
            replace(
                FIELDS["substance"],
                spellings=("인화성물질", "name", "substance name", "fluid", "material", "물질명", "명칭"),
            ),
            Field("composition", "Composition", spellings=("조성", "formula", "chemical formula", "분자식", "성분")),
            Field(
                "relative_density",
                "Relative density",
                dimension=Dimension.NUMBER,
                spellings=(
                    "증기 비중",
                    "relative density gas air",
                    "relative density gas or vapour to air",
                    "vapour density",
                ),
            ),
            Field(
                "temperature_class",
                "Temperature class",
                spellings=("온도등급", "t class", "group and temperature class", "gas group and temperature class"),
            ),
            *(FIELDS[name] for name in _STATED),
        )
    },
    subject="substance",
    missing=lambda present: None if "substance" in present and present.intersection(_PROPERTIES) else "substance",
    example="No., Name, Flash point (°C) and LFL (vol%)",
)


class _Listed(NamedTuple):
    """One substance of the list: its name, or why it can't be used, and the figures that its sources take."""

    name: str | Unreadable
    figures: Row = Row({})


def with_substance_list(register: Register) -> Register:
    """The register with its rows' substances and their figures from the workbook's list, if it has one."""
    used = {text_of(cell) for cell in {row.values.get("substance") for row in register.rows}}
    listed: dict[str, _Listed] = {}
    if table := _find_list(register, {text for text in used if _REFERENCE.fullmatch(text)}):
        listed, defined = _read_list(table, {spelling_key(text) for text in used}, register.settings)
        register = replace(register, list_sheet=table.sheet_name, listed_substances=defined).with_remarks(
            _remarks(table)
        )
    found = {text: listed.get(spelling_key(text)) or _unlisted_number(text) for text in used}
    if not any(found.values()):
        return register
    rows = [
        _with_substance(row, substance) if (substance := found[text_of(row.values.get("substance"))]) else row
        for row in register.rows
    ]
    return replace(register, rows=rows)


def _remarks(table: Register) -> Iterator[Message]:
    """No setting maps the list's columns, so its unused ones are named without a remedy."""
    sheet, unused = table.sheet_name, [each._replace(reason="") for each in table.columns.unused]
    yield Message("The substances' figures were read from the sheet {sheet!r}.", sheet=sheet)
    for remark in replace(table, columns=replace(table.columns, unused=unused)).remarks_on_sheet():
        yield Message("Sheet {sheet!r}: {remark}", sheet=sheet, remark=remark)


def _unlisted_number(text: str) -> _Listed | None:
    """The error for a substance that is given by a number which no list has, or by several numbers."""
    if not re.fullmatch(r"\d{1,3}(?:\s*[,;+&/]\s*\d{1,3})*", text):
        return None
    if text.isdigit():
        cause = Message(
            "no list of substances in the file has the number {text}; write the name, or use [values.substance]",
            text=text,
        )
    else:
        cause = Message("{text!r} lists several substances; give each a row", text=text)
    return _Listed(Unreadable(cause))


def _find_list(register: Register, references: set[str]) -> Register | None:
    """The sheet that calls itself a list of substances, or else one that has the numbers which the rows use."""
    book = register.book
    names = [name for name in book.names if name != register.sheet_name]
    titled = [name for name in names if _is_titled(book, name)]
    for name in dict.fromkeys(titled + names * bool(references)):
        with suppress(InputError):
            table = read_sheet(register.path, book, book.sheet(name), SUBSTANCES, Settings())
            if table.rows and (name in titled or references & {text_of(row.values.get("tag")) for row in table.rows}):
                return table
    return None


def _is_titled(book: Book, name: str) -> bool:
    rows = islice(book.sheet(name, _TITLE_ROWS).rows.values(), _TITLE_ROWS)
    return any(map(_TITLE.search, [name, *(text_of(cell) for cells in rows for cell in cells)]))


def _read_list(
    table: Register, used: set[str], settings: Settings
) -> tuple[dict[str, _Listed], dict[str, dict[str, object]]]:
    """The substances that are used, by number and by name; and the definitions of those that we don't know.

    A substance that is listed twice is an error where it is used.
    """
    catalogue, listed, defined = Catalogue(settings.substances), dict[str, _Listed](), dict[str, dict[str, object]]()
    for row in table.rows:
        name = text_of(row.values.get("substance"))
        keys = {spelling_key(text) for text in (text_of(row.values.get("tag")), name) if text} & used
        if not keys:
            continue
        assert row.place is not None
        try:
            substance = _substance(name, row, catalogue, defined)
        except InputError as error:
            substance = _Listed(Unreadable(Message("{place}: {error}", place=row.place(error.field), error=error)))
        for key in keys:
            twice = _Listed(Unreadable(Message("the sheet {sheet!r} lists it twice", sheet=table.sheet_name)))
            listed[key] = twice if key in listed else substance
    return listed, defined


def _substance(name: str, row: Row, catalogue: Catalogue, own: dict[str, dict[str, object]]) -> _Listed:
    cells = {key: cell for key, cell in row.values.items() if not says_nothing(cell)}
    others, _, errors = read_cells(
        row._replace(values={key: cells[key] for key in cells.keys() - _STATED}), SUBSTANCES.fields
    )
    if group := re.search(r"II[ABC]", others.get("temperature_class", "").replace(" ", "")):
        cells.setdefault("gas_group", group[0])
    figures = row._replace(values={key: cells[key] for key in cells.keys() & _STATED})
    entry = read_row(figures)
    if errors or entry.errors or not name:
        raise next(iter((*errors, *entry.errors)), InputError(Message("it has no name"), "substance"))
    composition = others.get("composition", "")
    known, made_of = _resolved(name, catalogue), _resolved(composition, catalogue) if "%" in composition else None
    if "%" in composition and made_of is None and known:
        catalogue.resolve(composition)  # It raises the reason.
    if known is None or made_of:
        definition = (
            {"composition": composition} if made_of else _definition(entry.values, others.get("relative_density"))
        )
        definition["source"] = "the list of substances"
        known = Catalogue({name: definition}).resolve(name) if name not in own else None
        if known is None:
            raise InputError(
                Message("{name!r} is listed twice with different figures; give each its own name", name=name),
                "substance",
            )
        own[name] = definition
        figures = figures if made_of else figures._replace(values={})
    return _Listed(name, figures._replace(notes=_class_notes(known, entry.values, others.get("temperature_class", ""))))


def _resolved(name: str, catalogue: Catalogue) -> Substance | None:
    with suppress(InputError):
        return catalogue.resolve(name)
    return None


def _definition(values: Mapping[str, Any], relative_density: float | None) -> dict[str, object]:
    """An own substance from the list's figures, which are in SI units."""
    stated = {name: value for name, value in values.items() if isinstance(value, Stated)}
    plain = {**values, **{name: each.value for name, each in stated.items()}}
    if relative_density:
        plain.setdefault("molar_mass", relative_density * AIR_MOLAR_MASS)
    if "lfl" in stated and "molar_mass" in plain:
        plain["lfl"] /= gas_density(plain["molar_mass"], STATED.data_sheet_c + ZERO_CELSIUS_K)
    if open_ended := [name for name, each in stated.items() if each.basis is StatedAs.BELOW]:
        raise InputError(Message("a substance that we don't know needs the figure itself, not a limit"), open_ended[0])
    if "vapour_pressure" in stated:
        plain["vapour_pressure_at"] = stated["vapour_pressure"].at_k
    units = dict.fromkeys(("flash_point", "boiling_point", "autoignition", "vapour_pressure_at"), " (K)")
    units |= {"vapour_pressure": " (Pa abs)", "lfl": " (fraction)"}
    return {name + units.get(name, ""): value for name, value in plain.items()}


def _class_notes(substance: Substance, values: Mapping[str, Any], listed: str) -> tuple[Note, ...]:
    ours = temperature_class(values.get("autoignition") or substance.autoignition_k)
    stated = re.search(r"T[1-6]", listed.upper())
    if stated and (ours is None or ours < stated[0]):
        return (STRICTER_CLASS(name=substance.name, listed=stated[0], ours=ours or Message("none")),)
    return ()


def _with_substance(row: Row, listed: _Listed) -> Row:
    figures = listed.figures
    taken = frozenset(name for name in figures.values if says_nothing(row.values.get(name)))

    def merged(own: Mapping[str, str], theirs: Mapping[str, str]) -> dict[str, str]:
        return {name: value for name, value in own.items() if name not in taken} | {
            name: theirs[name] for name in taken & theirs.keys()
        }

    return row._replace(
        values={**row.values, **{name: figures.values[name] for name in taken}, "substance": listed.name},
        units=merged(row.units, figures.units),
        decimal=merged(row.decimal, figures.decimal),
        place=partial(_place, row.place, figures.place, taken) if row.place and figures.place else row.place,
        notes=row.notes + figures.notes,
    )


def _place(
    own: Callable[[str | None], str], listed: Callable[[str | None], str], taken: frozenset[str], name: str | None
) -> str:
    return (listed if name in taken else own)(name)
