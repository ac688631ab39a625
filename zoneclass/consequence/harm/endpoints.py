"""The concentrations of concern: toxic planning levels and the lower flammable limit, in ppm."""

from zoneclass.consequence.common.checks import as_substance
from zoneclass.consequence.common.profile import Threshold
from zoneclass.consequence.common.quantities import PPM
from zoneclass.core.data import read_table
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.notes import NoteKind
from zoneclass.inputs.values.cells import spelling_key
from zoneclass.substances.substance import Substance

RECALLED = NoteKind(
    "endpoint-unconfirmed",
    Message(
        "The {levels} levels of {name} are recalled and unconfirmed; check them against the {body}'s current list."
    ),
)
PART_OF_MIXTURE = NoteKind(
    "endpoint-of-mixture",
    Message(
        "The toxic levels are those of the mixture at which its {name} reaches its own; other parts are not added."
    ),
)

_PUBLISHERS = {"ERPG": "AIHA", "AEGL": "US EPA"}


def toxic_endpoints(substance: Substance | str, levels: str = "ERPG") -> tuple[Threshold, ...]:
    """The ERPG or AEGL levels, from the highest. A mixture's are set by the part that reaches its own first.

    >>> [(name, level) for name, level, _ in toxic_endpoints("ammonia")]
    [('ERPG-3', 1500.0), ('ERPG-2', 150.0), ('ERPG-1', 25.0)]
    """
    substance, names = as_substance(substance), [f"{levels}-{number}" for number in (3, 2, 1)]
    found: dict[str, Threshold] = {}
    for row in read_table("consequences/toxic_endpoints"):
        if share := substance.fraction_of(row["cas"]):
            notes = [RECALLED(name=row["substance"], levels=levels, body=_PUBLISHERS[levels])] * (row[levels] == "R")
            notes += [PART_OF_MIXTURE(name=row["substance"])] if share < 1 else []
            for name in names:
                if row[name] and (level := float(row[name]) / share) < (found[name].level if name in found else PPM):
                    found[name] = Threshold(name, level, tuple(notes))
    return tuple(found[name] for name in names if name in found)


def flammable_endpoints(substance: Substance | str) -> tuple[Threshold, ...]:
    """The lower flammable limit, and half of it for the pockets in a cloud that are richer than its mean."""
    lfl = as_substance(substance).lfl
    return () if lfl is None else (Threshold("LFL", lfl * PPM), Threshold("half-LFL", lfl * PPM / 2))


def named_endpoint(vapour: Substance, name: str, owner: str) -> Threshold:
    """A toxic or flammable endpoint by its name. ``owner`` is what an error calls the substance."""
    known = [level for levels in _PUBLISHERS for level in toxic_endpoints(vapour, levels)]
    known += flammable_endpoints(vapour)
    for threshold in known:
        if spelling_key(threshold.name) == spelling_key(name):
            return threshold
    others = "".join(f", or {threshold.name}" for threshold in known)
    raise InputError(
        Message(
            "{owner} has no endpoint {name!r}; give a concentration in ppm{others}",
            owner=owner,
            name=name,
            others=others,
        )
    )
