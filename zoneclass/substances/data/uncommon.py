"""A substance that the shipped table lacks, from the ``chemicals`` library, whose name search is not to be trusted."""

import re
from dataclasses import replace

import chemicals

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.notes import NoteKind
from zoneclass.substances.data import table
from zoneclass.substances.data.library import is_known_to_burn, listed_names, read_compound
from zoneclass.substances.data.screening import LFL_ESTIMATE, MissingDataError
from zoneclass.substances.data.shipped import shipped
from zoneclass.substances.names.spelling import name_key
from zoneclass.substances.substance import Substance

UNSCREENED = NoteKind(
    "substance-from-library",
    Message(
        "{typed!r} is not in the screened table. It was matched to {name} (CAS {cas}, {formula}) in the "
        "chemicals library, with an LFL of {lfl:.2%}; check the match and its values against the safety data "
        "sheet."
    ),
    review=True,
)
LFL_ESTIMATED = NoteKind(
    "lfl-estimated",
    Message("No sound LFL is listed for {name}; it was estimated from the formula."),
    review=True,
)


def look_up_compound(text: str) -> Substance | None:
    """The compound whose CAS number, common name or systematic name this is; None if there is none.

    A hit on anything else (a trade name, an abbreviation, a formula) is refused.
    """
    try:
        hit = chemicals.search_chemical(re.sub("sulph", "sulf", text, flags=re.IGNORECASE))
    except Exception:  # its parsers of formulas and structures raise errors of many kinds
        return None
    cas, name = hit.CASs, hit.common_name or hit.iupac_name
    entry = table.find(name_key(cas))
    if name_key(text) not in map(name_key, (cas, name, hit.iupac_name or "", *listed_names(cas))):
        if entry or not is_known_to_burn(cas):
            return None
        raise InputError(
            Message(
                "{text!r} is not a name that is known for certain; if it is {name}, write {cas}",
                text=text,
                name=name,
                cas=cas,
            )
        )
    if entry:
        substance = shipped(entry.name)
    else:
        try:
            if not is_known_to_burn(cas):
                raise MissingDataError(Message("no flammable limit or flash point"))
            substance = table.compound(table.as_text({"name": name, "cas": cas, **read_compound(cas)}))
        except MissingDataError as error:
            raise InputError(
                Message(
                    "the chemicals library has {missing} for {name} (CAS {cas}); define it as your own substance, with "
                    "flammable = no if it doesn't burn",
                    missing=error.args[0],
                    name=name,
                    cas=cas,
                )
            ) from error
    if not substance.flammable:
        return None
    notes = [UNSCREENED(typed=text, name=substance.name, cas=cas, formula=substance.formula, lfl=substance.lfl)]
    if substance.sources["lfl"] == LFL_ESTIMATE:
        notes.append(LFL_ESTIMATED(name=name, about="lfl"))
        substance = replace(substance, notes=substance.notes_without(["lfl"]))
    return replace(substance, notes=(*notes, *substance.notes))
