"""Decide which column holds each field, and in which unit. What is in doubt is refused or reported."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from zoneclass.core.errors import InputError, suggestion
from zoneclass.core.messages import Message, joined
from zoneclass.core.remedies import give_default, give_unit, leave_out, map_column
from zoneclass.inputs.config.settings import Settings
from zoneclass.inputs.glossary import UNIT_REQUIRED, Field
from zoneclass.inputs.headers.lookalikes import (
    BY_VALUES,
    CONSTRUCTION,
    FIRST_WILL_DO,
    holds_by_values,
    is_serial,
    other_meaning,
    without_partner,
)
from zoneclass.inputs.headers.titles import HeaderMatcher, header_words, is_other_condition, is_unit
from zoneclass.inputs.values.cells import word_key
from zoneclass.inputs.values.units import find_unit
from zoneclass.register.detect.columns import (
    columns_titled,
    data_rows,
    find_named,
    first_cells,
    has_own_unit,
    header_unit,
    looks_like_input,
    unit_rank,
)
from zoneclass.register.detect.header import Column, Header
from zoneclass.register.formats.grid import Sheet, column_letters, text_of
from zoneclass.register.kinds import LABELS, TableKind

# Titles that give the tag or the description only if no other column does.
_LABEL_RESORTS = {
    "tag": ("item number", "item", "equipment", "source", "reference", "ref", "number", "번호", "순번", "연번"),
    "description": ("equipment", "service", "name", "설비", "용도"),
}
_UNIT_TITLE = re.compile(r"(?i)(.*?)[\s_(]*(?:units?|uom|단위)\)?")


class Mapped(NamedTuple):
    """The column of one field. ``unit_column`` holds each row's own unit, if there is such a column."""

    at: int
    title: str
    unit: str | None = None
    unit_column: int | None = None


class Unused(NamedTuple):
    """A column that gives no field.

    reason: why not, with any remedy; empty unless the column looks like an input.
    is_ignored: whether ``ignore_columns`` names it.
    is_unread: whether it holds something that nothing reads and the user has not ignored.
    tells_place: whether its words for indoors, outdoors or the ventilation were read.
    """

    at: int
    title: str
    reason: str = ""
    is_ignored: bool = False
    is_unread: bool = False
    tells_place: bool = False


@dataclass(frozen=True)
class ColumnMap:
    """Every column of a table. ``problems`` are the reasons, if any, why the table can't be read like this."""

    fields: Mapping[str, Mapped]
    unused: Sequence[Unused]
    assumed_units: Mapping[str, str]
    problems: Sequence[str]


def likely_fields(header: Header, kind: TableKind, settings: Settings) -> set[str]:
    """The fields that a header has columns for, before any doubts are settled."""
    named = {name for name, title in settings.columns.items() if find_named(header, title)}
    vague = {name for name, titles in kind.last_resorts.items() if columns_titled(header.columns, titles)}
    return header.fields | named | vague


def map_columns(sheet: Sheet, header: Header, matcher: HeaderMatcher, kind: TableKind, settings: Settings) -> ColumnMap:
    """The column of each field: the one that the user names, else by its title, else by its values."""
    return _Mapper(sheet, header, matcher, kind, settings).map()


class _Mapper:
    """Gives out the columns in turn. ``free`` are those left, and ``reasons`` say why some were passed over."""

    def __init__(
        self, sheet: Sheet, header: Header, matcher: HeaderMatcher, kind: TableKind, settings: Settings
    ) -> None:
        self.sheet, self.header, self.matcher, self.kind, self.settings = sheet, header, matcher, kind, settings
        self.ignored = {column.at for title in settings.ignore_columns for column in find_named(header, title)}
        self.free = {column.at: column for column in header.columns if column.at not in self.ignored}
        self.rows = data_rows(sheet, header)
        self.chosen: dict[str, Column] = {}
        self.reasons: dict[int, str] = {}
        self.samples: dict[int, list[object]] = {}
        self.texts: dict[int, list[str]] = {}
        self.assumed_units: dict[str, str] = {}
        self.problems: list[str] = []

    def map(self) -> ColumnMap:
        for name, title in self.settings.columns.items():
            if title:
                with self._noting_problems():
                    self._take(name, self._named_column(name, title))
        self._take_chosen_by_kind()
        open_fields = [
            name for name in self.kind.fields if name not in self.settings.columns and name not in self.chosen
        ]
        for name in open_fields:
            with self._noting_problems():
                self._take_match(name)
        for name, titles in [*self.kind.last_resorts.items(), *_LABEL_RESORTS.items()]:
            if name in open_fields and name not in self.chosen and name not in self.settings.defaults:
                self._take_last_resort(name, titles)
        for name in BY_VALUES:
            if name in open_fields and name not in self.chosen:
                self._take_by_values(name)
        with self._noting_problems():
            self._require()
        for name, reason in without_partner(self.chosen, self.settings).items():
            if name in open_fields and (column := self.chosen.pop(name, None)):
                self.free[column.at], self.reasons[column.at] = column, reason
        in_order = sorted(self.chosen.items(), key=lambda chosen: chosen[1].at)
        fields = {name: self._with_unit(self.kind.fields[name], column) for name, column in in_order}
        return ColumnMap(fields, sorted(self._unused(fields)), self.assumed_units, self.problems)

    @contextmanager
    def _noting_problems(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self.problems.append(error.message)

    def _take(self, name: str, column: Column) -> None:
        self.chosen[name] = column
        self.free.pop(column.at, None)
        self.ignored.discard(column.at)

    def _map_remedy(self, name: str | None, column: Column) -> Message:
        return map_column(name, column_letters(column.at), self.kind.for_list)

    def _ambiguity(self, name: str, wanted: str, columns: list[Column]) -> InputError:
        listed = joined(Message(" and "), map(_named, columns))
        remedy = self._map_remedy(name, columns[0])
        return InputError(
            Message(
                "columns {listed} fit {wanted}; to choose one, {remedy}", listed=listed, wanted=wanted, remedy=remedy
            )
        )

    def _cells(self, index: int) -> list[object]:
        if index not in self.samples:
            self.samples[index] = first_cells(self.rows, index)
        return self.samples[index]

    def _texts(self, column: Column) -> list[str]:
        if column.at not in self.texts:
            self.texts[column.at] = [text for text in map(text_of, self._cells(column.at)) if text != column.title]
        return self.texts[column.at]

    def _named_column(self, name: str, title: str) -> Column:
        found = find_named(self.header, title)
        if len(found) > 1:
            raise self._ambiguity(name, repr(title), found)
        if not found:
            hint = suggestion(title, (column.title.casefold() for column in self.header.columns))
            raise InputError(
                Message(
                    "no column is headed {title!r}, which was given for {name}{hint}", title=title, name=name, hint=hint
                )
            )
        return found[0]

    def _take_chosen_by_kind(self) -> None:
        if self.kind.choose_columns is None:
            return
        named = {column.at: name for name, column in self.chosen.items()}
        columns = [column for column in self.header.columns if column.at in self.free or column.at in named]
        offered = [(column.title, self._texts(column), named.get(column.at)) for column in columns]
        for name, position in self.kind.choose_columns(offered).items():
            if name not in self.settings.columns:
                self._take(name, columns[position])

    def _take_match(self, name: str) -> None:
        fitting = [c for c in self.free.values() if c.match and c.match[0] == name and not self._means_else(name, c)]
        fitting = [column for column in fitting if not column.doubtful] or fitting
        rivals = list(fitting)
        if len(fitting) > 1:
            fitting = [column for column in fitting if self._cells(column.at)] or fitting[:1]
            ranks = [unit_rank(self.kind.fields[name], column) for column in fitting]
            fitting = [column for column, rank in zip(fitting, ranks, strict=True) if rank == min(ranks)]
        if len(fitting) > 1 and name not in (
            *LABELS,
            *FIRST_WILL_DO,
            *without_partner(self.header.fields, self.settings),
        ):
            raise self._ambiguity(name, name, fitting)
        if fitting:
            self._take(name, min(fitting, key=lambda column: "tag" not in column.title.casefold()))
            self.reasons |= {
                other.at: Message(
                    "it fits {field} too; to use it, {remedy}", field=name, remedy=self._map_remedy(name, other)
                )
                for other in rivals
            }

    def _means_else(self, name: str, column: Column) -> bool:
        """Whether a column with an everyday header holds something other than the field."""
        field, words = self.kind.fields[name], self.settings.values.get(name, {})
        if name == "z" and "z" in header_words(column.title):
            before = next((c.match for c in self.header.columns if c.at == column.at - 1), None)
            reason = (
                Message("it is a coordinate") if (before and before[0] == "y") or column.match != ("z", None) else ""
            )
        else:
            meant = {word_key(word): str(value) for word, value in words.items()}
            texts = [meant.get(word_key(text), text) for text in self._texts(column)]
            unit = self.settings.units.get(name) or header_unit(field, column) or self._unit_beside(column)
            reason = other_meaning(field, column.title, unit, texts)
        if reason:
            self.reasons[column.at] = reason
        return bool(reason)

    def _unit_beside(self, column: Column) -> str | None:
        """The first unit in a column headed ``Unit`` right after this one."""
        after = self.free.get(column.at + 1)
        texts = self._texts(after) if after and _UNIT_TITLE.fullmatch(after.title) else []
        return next(filter(is_unit, texts), None)

    def _take_last_resort(self, name: str, titles: tuple[str, ...]) -> None:
        for column in columns_titled(list(self.free.values()), titles):
            texts = self._texts(column)
            if name == "substance" and any(map(CONSTRUCTION.fullmatch, texts)):
                continue
            if texts and (name != "tag" or all(map(is_serial, texts[:10]))):
                self._take(name, column)
                return

    def _take_by_values(self, name: str) -> None:
        field = self.kind.fields[name]
        for column in list(self.free.values()):
            if not column.match and holds_by_values(field, column.title, self._texts(column), self.chosen):
                self._take(name, column)
                return

    def _require(self) -> None:
        missing = self.kind.missing({*self.chosen, *self.settings.defaults})
        if not missing:
            return
        if not self.header.fields and not any(self.settings.columns.values()):
            raise InputError(no_header(self.kind))
        titles = ", ".join(repr(column.title) for column in islice(self.free.values(), 12))
        remedy: Message = map_column(missing, for_list=self.kind.for_list)
        if not self.kind.for_list:
            remedy = Message("{first}, or {second}", first=remedy, second=give_default(missing))
        raise InputError(
            Message(
                "{table} has no column for {wanted}; {remedy}{others}",
                table=Message("the header in row {row}", row=self.header.names_row)
                if self.header.rows
                else Message("the table"),
                wanted=Message("hole, hole_area or item") if missing == "hole" else missing,
                remedy=remedy,
                others=Message(" (columns not recognised: {titles})", titles=titles) if titles else "",
            )
        )

    def _with_unit(self, field: Field, column: Column) -> Mapped:
        if field.dimension is None:
            return Mapped(column.at, column.title)
        unit = self.settings.units.get(field.name) or header_unit(field, column)
        unit_column = self._unit_column(field, column)
        relied_on = unit_column is None and not all(map(has_own_unit, self._cells(column.at)))
        if relied_on and unit and not find_unit(unit, field.dimension):
            self.problems.append(
                Message(
                    "{unit!r} in the header of column {column} is not a unit of {dimension}; "
                    "{give_unit}, or {leave_out}",
                    unit=unit,
                    column=_named(column),
                    dimension=field.dimension,
                    give_unit=give_unit(field.name, for_list=self.kind.for_list),
                    leave_out=leave_out(field.name, self.kind.for_list),
                )
            )
        if relied_on and not unit and field.unit not in ("", "1/h", "kg/kmol") and field.name not in UNIT_REQUIRED:
            self.assumed_units[field.name] = field.unit
        return Mapped(column.at, column.title, unit, unit_column)

    def _unit_column(self, field: Field, column: Column) -> int | None:
        """The column headed ``Pressure unit``, or the next one if it is headed ``Unit`` or nothing and holds units."""
        assert field.dimension is not None
        index = column.at + 1
        for other in self.free.values():
            title = _UNIT_TITLE.fullmatch(other.title)
            if title and (self.matcher.match(title[1]) or ("",))[0] == field.name:
                return self.free.pop(other.at).at
        if index in self.header.ours or any(
            other.at == index and not _UNIT_TITLE.fullmatch(other.title) for other in self.header.columns
        ):
            return None
        if field.unit and any(find_unit(text_of(cell), field.dimension) for cell in self._cells(index)):
            self.free.pop(index, None)
            return index
        return None

    def _unused(self, fields: Mapping[str, Mapped]) -> Iterator[Unused]:
        unit_columns = {mapped.unit_column for mapped in fields.values()}
        for column in self.header.columns:
            if column.at in self.ignored and column.at not in unit_columns:
                fits = column.match and column.match[0] not in fields and column.match[0]
                reason = Message("it fits {field}, but ignore_columns names it", field=fits) if fits else ""
                yield Unused(column.at, column.title, reason, is_ignored=True)
            elif column.at in self.free:
                yield Unused(column.at, column.title, self._why_unused(column), is_unread=bool(self._cells(column.at)))
        for at in self._untitled() - unit_columns:
            is_ignored = column_letters(at) in self.settings.ignore_columns
            yield Unused(at, "", is_ignored=is_ignored, is_unread=not is_ignored)

    def _untitled(self) -> set[int]:
        """The columns with values but no title."""
        known = {*self.header.ours, *(column.at for column in self.header.columns)}
        body = [cells for number, cells in self.sheet.rows.items() if number >= self.header.rows.stop]
        width = self.header.width if self.sheet.separator else max(map(len, body), default=0)
        others = set(range(width)) - known
        filled = {at for cells in body for at in others if at < len(cells) and cells[at]} if others else ()
        return {at for at in filled if self._cells(at)}

    def _why_unused(self, column: Column) -> str:
        if header_words(column.title) == ["reason"] and "decided_by" in self.chosen and "reason" not in self.chosen:
            return Message("if it holds the reasons for decisions, {remedy}", remedy=self._map_remedy("reason", column))
        if not (looks_like_input(column, self.kind.fields.values()) and self._cells(column.at)):
            return ""
        words = header_words(column.title)
        for name, korean in (("pressure", "압력"), ("temperature", "온도")):
            if (name in words or korean in column.title) and is_other_condition(name, column.title):
                return Message("it is not the operating {field}", field=name)
        if column.match and column.match[0] in self.settings.columns:
            return Message("the mapping of columns settles {field}", field=column.match[0])
        if words == ["material"] and any(map(CONSTRUCTION.fullmatch, self._texts(column))):
            return Message("it holds materials of construction")
        return self.reasons.get(column.at) or Message(
            "if it is an input, {remedy}", remedy=self._map_remedy(None, column)
        )


def no_header(kind: TableKind) -> Message:
    return Message(
        "no header was found; it needs titles such as {example}. For other titles, or none, each column can be given "
        "by its title or letter: {remedy}",
        example=kind.example,
        remedy=map_column(kind.subject, "B", kind.for_list),
    )


def _named(column: Column) -> str:
    return f"{column_letters(column.at)} ({column.title!r})"
