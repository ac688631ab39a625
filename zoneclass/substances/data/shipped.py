"""The shipped compounds and blends as substances."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cache

from zoneclass.core.data import read_table
from zoneclass.core.messages import Message
from zoneclass.substances.data import table
from zoneclass.substances.data.cautions import UNCONFIRMED_NOTES, recalled_values, unconfirmed
from zoneclass.substances.mixtures.composition import mole_fractions, read_composition
from zoneclass.substances.mixtures.mixture import TWO_PHASES, mix
from zoneclass.substances.mixtures.traces import TRACE_NOTES
from zoneclass.substances.names.spelling import name_key
from zoneclass.substances.own import BLEND, define
from zoneclass.substances.own_keys import read_definition
from zoneclass.substances.substance import Substance

_NOT_VALUES = ("name", "korean", "synonyms", "burns")
_FIRE_VALUES = ("lfl", "ufl", "flash_point_k", "autoignition_k", "gas_group", "heat_of_combustion_j_kg")


@cache
def shipped(name: str) -> Substance:
    """The compound or blend that the shipped tables have under this name."""
    entry = table.find(name_key(name))
    assert entry is not None
    substance = _blend(entry.row) if "composition" in entry.row else table.compound(entry.row)
    if nec := _nec_groups().get(entry.name):
        return replace(substance, nec_group=nec["nec_group"], sources={**substance.sources, "nec_group": nec["source"]})
    return substance


@cache
def _nec_groups() -> dict[str, dict[str, str]]:
    return {row["name"]: row for row in read_table("substances/nec_groups")}


def _blend(row: Mapping[str, str]) -> Substance:
    name, flash = row["name"], row["flash_point (°C)"]
    values = read_definition({key: cell for key, cell in row.items() if key not in _NOT_VALUES})
    composition = read_composition(values["composition"])
    assert composition is not None
    parts, _ = mole_fractions([(shipped(part), share) for part, share in composition.parts], composition)
    blend = define(name, values, lambda _: mix(name, parts))
    sources = dict(blend.sources) | (
        {"liquid_density": "a typical value, recalled"} if "liquid_density" in values else {}
    )
    note = BLEND(
        name=name,
        composition=values["composition"],
        flash=flash and Message(", with a flash point of {celsius} °C", celsius=flash),
        about="flash_point_k",
    )
    blend = replace(blend, korean_name=row["korean"], sources=sources)
    if row["burns"] == "no":
        sources = {key: source for key, source in sources.items() if key not in _FIRE_VALUES}
        return replace(blend, **dict.fromkeys(_FIRE_VALUES), sources=sources, notes=(note,))  # type: ignore[arg-type]
    # Its traces and its phase are part of what the name means, and a component's doubt becomes its own.
    doubts = [each.values["about"] for each in blend.notes if each.kind in UNCONFIRMED_NOTES]
    kept = [each for each in blend.notes if each.kind not in (*TRACE_NOTES, *UNCONFIRMED_NOTES, TWO_PHASES, BLEND)]
    notes = (note, *unconfirmed(blend, [*doubts, *recalled_values(blend)]), *kept)
    return replace(blend, varying_composition=True, notes=notes)
