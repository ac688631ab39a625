"""The report's section on its basis: the files and settings that it was made from, its assumptions and its limits."""

import hashlib
from collections.abc import Mapping
from pathlib import Path

from zoneclass.core.messages import Message
from zoneclass.report.document import Document
from zoneclass.version import __version__

ASSUMPTIONS = (
    Message(
        "The zone follows from the grade of release, the dilution and the availability of ventilation (Table D.1)."
    ),
    Message(
        "With the auto method, the distance is the longest of three: the chart of IEC 60079-10-1, the bound of the jet "
        "method, and the three-step tables of Seo et al. (2018). The tables, and the ground's effect on the jet, count "
        "less as a leak rises clear of the ground. Each calculation sheet names the rule that governs."
    ),
    Message(
        "The extent is that distance rounded up to 0.1 m. It is measured from the source's footprint, from the edge of "
        "a pool whose area is given, or else from the source itself."
    ),
    Message(
        "A zone is a sphere cut by the ground, or an upright cylinder around an upward vent. That of a heavy vapour or "
        "a liquid is carried down to the ground, and fills any listed pit that it reaches. The outer zone of a pair "
        "such as 1 + 2 fills the room, or outdoors reaches half the LFL. A room clips its zones, and its openings pass "
        "them on by Table B.2; a room that a zone enters is filled by it."
    ),
    Message(
        "A declared zone or a typical replaces the calculated zone. One that is milder stands only with a reason and a "
        "name."
    ),
    Message("A value that the register leaves blank takes a default. Each calculation sheet shows which did."),
    Message(
        "Releases in one room add up: all continuous ones, all primary ones and the largest "
        "secondary one, each as a share of its own LFL."
    ),
    Message(
        "A liquid that doesn't flash or spray into the air forms a pool 1 cm deep, which "
        "evaporates no faster than it leaks."
    ),
)
LIMITS = (
    Message(
        "The standard's formulas, tables and charts were read from secondary sources, and the "
        "charts are straight lines fitted to those readings. The rules of the 2020 edition are "
        "less well confirmed than those of 2015. Check them against your copy."
    ),
    Message("A method that doesn't apply to a source is shown as n/a. The IEC chart ends at a Qc of 30 m³/s."),
    Message(
        "Only the rooms, openings and pits that are listed are modelled. Other low places, floors, walls and "
        "differences of pressure are not: heavy gas can collect beyond the extent."
    ),
    Message(
        "Dusts, toxicity and catastrophic failures are outside this classification. The mist of a liquid that is well "
        "below its flash point is zoned only where the register or the site config says so."
    ),
)


def basis_lines(document: Document) -> list[tuple[str, str]]:
    """The version, the input files and the settings, each after its label."""
    say, settings = document.say, document.settings
    lines = {
        say("Software"): f"zoneclass {__version__}",
        say("Standard"): document.standard,
        say("Register"): _with_hash(document.register),
        say("Sheet"): document.sheet,
        say("Site config"): _with_hash(document.config),
        say("Equipment list"): _with_hash(document.equipment_list),
        say("Distance method"): say.word(settings.method),
        say("Surrogate"): _with_hash(settings.model) or say("the one shipped with this version"),
        say("Site defaults"): _pairs(settings.defaults) or say("none"),
        say("Columns set by hand"): _pairs(settings.columns),
        say("Units set by hand"): _pairs(settings.units),
        say("Columns that are ignored"): "; ".join(settings.ignore_columns),
        say("Calculated on"): document.date.isoformat(),
    }
    return [(label, text) for label, text in lines.items() if text]


def _pairs(pairs: Mapping[str, object]) -> str:
    return "; ".join(f"{name} = {value}" for name, value in pairs.items())


def _with_hash(path: Path | None) -> str | None:
    if path is None:
        return None
    with path.open("rb") as file:
        return f"{path.name} (SHA-256 {hashlib.file_digest(file, 'sha256').hexdigest()})"
