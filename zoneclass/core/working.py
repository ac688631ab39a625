"""The working behind a result: each input with its origin, each step with its formula and clause."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple, Self

from zoneclass.core.messages import Message
from zoneclass.core.terms import Term

OUR_RULE = Message("Our rule")
"""The clause of a step that is in no standard."""


class Origin(Term):
    """Where an input's value came from."""

    GIVEN = "given"
    SITE = "site"
    ROOM = "room"
    DEFAULT = "default"
    TABLE = "table"


class Stage(StrEnum):
    """The part of the calculation that a step belongs to. A distance method's stage has the method's own word."""

    heading: Message

    def __new__(cls, word: str, heading: Message) -> Self:
        member = str.__new__(cls, word)
        member._value_, member.heading = word, heading
        return member

    RELEASE = "release", Message("Release")
    BATTERY = "battery", Message("Battery ventilation (IEC 62485-2)")
    DILUTION = "dilution", Message("Ventilation and dilution")
    IEC = "iec", Message("Distance by IEC 60079-10-1")
    THREE_STEP = "three-step", Message("Distance by the three-step tables")
    SURROGATE = "surrogate", Message("Distance by the surrogate")
    JET = "jet", Message("Distance by the jet model")
    RESULT = "result", Message("Zone and extent")


@dataclass(frozen=True, slots=True)
class Formula:
    """One kind of step, declared as a constant beside the code that computes it.

    ``expression`` names each operand in braces, and is written so that a calculator can follow it
    (``×``, ``/``, ``^``, ``sqrt``, ``exp``, ``ln``, ``min``, ``max``, ``π``). A step that reads a table
    has no expression; its operands are then what the table was entered with.
    """

    stage: Stage
    symbol: str
    unit: str
    expression: str
    clause: str
    name: Message


class Input(NamedTuple):
    """One input, under its glossary name and in ``unit``. ``source`` names the table it came from."""

    field: str
    value: float | str
    unit: str
    origin: Origin
    source: str = ""


class Step(NamedTuple):
    """One intermediate value, and the operands it was computed from."""

    formula: Formula
    value: float | str
    operands: Mapping[str, float | str]

    @property
    def in_symbols(self) -> str:
        """The formula, or nothing for a table reading."""
        return self.formula.expression.replace("{", "").replace("}", "")

    @property
    def in_numbers(self) -> str:
        """The formula with its numbers, or what a table was entered with."""
        if not self.formula.expression:
            pairs = self.operands.items()
            return ", ".join(f"{name.replace('_', ' ')} = {figure(value)}" for name, value in pairs)
        return self.formula.expression.format_map({name: _operand(value) for name, value in self.operands.items()})


def figure(value: float | str, digits: int = 5) -> str:
    """A value as a calculation sheet prints it.

    >>> figure(101325.0), figure(2.5e-6), figure(0.123456)
    ('101325', '2.5e-6', '0.12346')
    """
    if isinstance(value, str):
        return value
    if 10**digits <= abs(value) < 1e9:
        return f"{value:.0f}"
    return f"{value:.{digits}g}".replace("e-0", "e-").replace("e+", "e")


@lru_cache(maxsize=4096)
def _operand(value: float | str) -> str:
    text = figure(value)
    return f"({text})" if text.startswith("-") else text


class Working:
    """Collects the inputs and steps of one source, in the order of the calculation."""

    __slots__ = ("inputs", "steps")
    kept = True

    def __init__(self) -> None:
        self.inputs: list[Input] = []
        self.steps: list[Step] = []

    def input(self, field: str, value: float | str, unit: str, origin: Origin, source: str = "") -> None:
        self.inputs.append(Input(field, value, unit, origin, source))

    def step(self, formula: Formula, value: float | str, /, **operands: float | str) -> None:
        self.steps.append(Step(formula, value, operands))

    def by_stage(self) -> list[tuple[Stage, list[Step]]]:
        """The steps of each stage that has any."""
        groups = ((stage, [step for step in self.steps if step.formula.stage is stage]) for stage in Stage)
        return [(stage, steps) for stage, steps in groups if steps]

    def to_dict(self) -> dict[str, list[dict[str, object]]]:
        """The working as plain data, the same as ``lookup --explain --json`` prints."""
        steps: list[dict[str, object]] = [
            {
                "stage": str(step.formula.stage),
                "name": str(step.formula.name),
                "symbol": step.formula.symbol,
                "formula": step.in_symbols,
                "numbers": step.in_numbers,
                "value": step.value,
                "unit": step.formula.unit,
                "clause": step.formula.clause,
            }
            for step in self.steps
        ]
        return {"inputs": [each._asdict() for each in self.inputs], "steps": steps}


class _Discarded(Working):
    """Keeps nothing, for large registers whose working no one will print."""

    __slots__ = ()
    kept = False

    def input(self, field: str, value: float | str, unit: str, origin: Origin, source: str = "") -> None:
        return None

    def step(self, formula: Formula, value: float | str, /, **operands: float | str) -> None:
        return None


NO_WORKING: Working = _Discarded()
