"""A whole site as it stands: the register's results, its equipment check, and the points that are still open."""

from collections.abc import Callable, Iterator, Sequence
from os import PathLike
from typing import TYPE_CHECKING, NamedTuple

from zoneclass.classification.result import Result
from zoneclass.core.messages import Message, joined
from zoneclass.decisions.acceptance import idle_acceptances
from zoneclass.decisions.memory import carried_over
from zoneclass.decisions.open_points import OpenPoint, PointCode, assumption_points, row_points
from zoneclass.inputs.config.settings import Settings
from zoneclass.jobs.rows import standing_results
from zoneclass.register import Register, read_register

if TYPE_CHECKING:
    from zoneclass.jobs.equipment_lists import CheckedList

_VERDICT_CODES = {
    "error": PointCode.EQUIPMENT_ERROR,
    "fail": PointCode.EQUIPMENT_FAIL,
    "review": PointCode.EQUIPMENT_REVIEW,
}


class Standing(NamedTuple):
    """``settings`` include the register's own substances. ``equipment`` is None if no list was checked."""

    register: Register
    settings: Settings
    results: list[Result]
    open_points: list[OpenPoint]
    equipment: "CheckedList | None" = None

    def remarks(self) -> list[str]:
        """What the user should know of how the register and the site config were used."""
        return [*self.register.remarks(), *idle_acceptances(self.settings, self.results)]

    def remarks_beside_points(self) -> list[str]:
        """The remarks on the register and the equipment list that are not open points as well."""
        points = {point.text for point in self.open_points}
        remarks = [*self.remarks(), *(self.equipment.remarks if self.equipment else ())]
        return [remark for remark in remarks if remark not in points]

    def unrecorded_decisions(self) -> list[Message]:
        """A remark if no file says what some decisions were made on. It needs the register's rows."""
        pairs = zip(self.register.rows, self.results, strict=True)
        count = sum(bool(result.decided_on and not row.decided_on) for row, result in pairs)
        text = Message(
            "Decisions that can't lapse until classify has recorded what they were made on: {count}.",
            count=count,
        )
        return [text] if count else []


def classify_site(
    register: Register | str | PathLike[str],
    settings: Settings,
    equipment: str | PathLike[str] | None = None,
    *,
    keep_working: bool = True,
    progress: Callable[[int], None] | None = None,
    keep_rows: bool = True,
    earlier: Sequence[Result] = (),
) -> Standing:
    """Classify a register, apply its decisions, check any equipment list, and list the open points.

    Nothing is written. Without ``keep_rows`` the register gives up its rows, which saves a long one's memory.
    A decision that is also among the ``earlier`` results keeps what it was made on there; that needs the rows.
    """
    if not isinstance(register, Register):
        register = read_register(register, settings)
    settings = register.settings_with_substances(settings)
    rows = register.rows if keep_rows else register.take_rows()
    results = standing_results(rows, settings, keep_working=keep_working, progress=progress)
    if earlier and (made_on := carried_over(earlier, register.rows, results)):
        again = [row._replace(decided_on=made_on.get(i, row.decided_on)) for i, row in enumerate(register.rows)]
        results = standing_results(again, settings, keep_working=keep_working)
    checked = None
    if equipment is not None:
        from zoneclass.jobs.equipment_lists import check_list  # The plant's geometry is slow to import.

        checked = check_list(equipment, results, settings)
    return Standing(register, settings, results, open_points_of(register, results, settings, checked), checked)


def open_points_of(
    register: Register, results: Sequence[Result], settings: Settings, equipment: "CheckedList | None" = None
) -> list[OpenPoint]:
    """All that is still to be mended or decided: the register's rows first, and the equipment last."""
    return [
        *row_points(results, register.numbers),
        *_column_points(register),
        *assumption_points(results, register.numbers),
        *(equipment_points(equipment) if equipment else ()),
    ]


def equipment_points(checked: "CheckedList") -> list[OpenPoint]:
    """The open points of an equipment list: its columns, and its items that are in error, fail or are in doubt."""
    points = list(_column_points(checked.table, in_equipment_list=True))
    for verdict, code in _VERDICT_CODES.items():
        for index, item in enumerate(checked.items):
            if item.verdict == verdict:
                text = joined(" | " if code is PointCode.EQUIPMENT_ERROR else " ", item.notes)
                if item.tag is None:
                    text = Message("Row {number}: {notes}", number=checked.table.numbers[index], notes=text)
                points.append(OpenPoint(code, item.tag, text, index, item.notes, in_equipment_list=True))
    return points


def _column_points(table: Register, in_equipment_list: bool = False) -> Iterator[OpenPoint]:
    """The columns of a register or an equipment list that were not read, or whose unit was assumed."""
    facts = {PointCode.COLUMN_UNUSED: table.unread_columns(), PointCode.UNIT_ASSUMED: table.assumed_units()}
    for code, columns in facts.items():
        for letter, title, field, text in columns:
            yield OpenPoint(code, None, text, None, (), field, letter, title, in_equipment_list)
