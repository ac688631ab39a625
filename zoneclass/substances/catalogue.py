"""From what a user typed to a substance. A name that isn't known is an error, never a guess."""

import re
from collections.abc import Mapping
from dataclasses import replace
from itertools import islice

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message, joined
from zoneclass.core.notes import Note, NoteKind
from zoneclass.core.remedies import did_you_mean, look_up
from zoneclass.substances.data import table
from zoneclass.substances.data.ratings import temperature_class
from zoneclass.substances.data.shipped import shipped
from zoneclass.substances.mixtures.composition import Composition, mole_fractions, read_composition
from zoneclass.substances.mixtures.equilibrium import is_gas
from zoneclass.substances.mixtures.mixture import describe, mix
from zoneclass.substances.mixtures.solutions import dissolve, read_strength, solute_of
from zoneclass.substances.names.spelling import cas_number, keys_of, name_key, says_liquid, shortenings, tidy
from zoneclass.substances.names.suggestions import can_be_harmless, suggest
from zoneclass.substances.own import define
from zoneclass.substances.own_keys import read_definition
from zoneclass.substances.rules import RULES
from zoneclass.substances.substance import Substance

TAKEN_AS = NoteKind("name-taken-as", Message("{typed!r} was taken as {name}."))
SCALED = NoteKind(
    "shares-scaled",
    Message("The shares add up to {total:.2%} and were scaled to 100%."),
)
ONE_COMPONENT = NoteKind(
    "name-taken-as",
    Message(
        "{typed!r} was taken as {name} alone. Anything else in it may reach further or need a higher rating; "
        "if there is more, give the composition."
    ),
    review=True,
)
LIQUID_SHARES = NoteKind(
    "shares-by-mole",
    Message(
        "The shares were read as mole fractions. Write wt% for shares by mass, or vol% for shares by volume of liquid."
    ),
)
LIQUID_VOLUMES = NoteKind(
    "shares-by-liquid-volume",
    Message("The shares were read as volumes of liquid. Write mol% for shares by volume of vapour."),
)

_LONGEST_TEXT = 1000
_MOST_GAPS = 6
_BRACKETED = re.compile(r"(?P<outer>[^(\[]+?)\s*[(\[](?P<inner>.+)[)\]]")
_INDEXED = re.compile(r"([^(),]+)[(,]([^(),]+)\)?")
_GAP = re.compile(r"\s*[/,:]\s*|\s+-\s+|\s+")
_LIST = re.compile(r"\s*(?:[;+/&]|,(?!\d)|\band\b)\s*")


class Catalogue:
    """Finds a substance from its name, among the shipped ones and the user's ``own`` definitions.

    >>> round(Catalogue().resolve("90% methane + 10% ethane").lfl, 4)
    0.0406
    """

    def __init__(self, own: Mapping[str, Mapping[str, object]] | None = None) -> None:
        self._resolved: dict[str, Substance | InputError] = {}
        self._definitions: dict[str, tuple[str, Mapping[str, object]]] = {}
        self._own: dict[str, Substance] = {}
        self._being_defined: list[str] = []
        for name, definition in (own or {}).items():
            key = name_key(name)
            if not key:
                raise InputError(Message("an own substance has no name"), "substance")
            if key in self._definitions:
                raise InputError(Message("own substance {name!r} is defined twice", name=name), "substance")
            self._definitions[key] = name.strip(), definition
        for key in self._definitions:
            self._own_substance(key)

    def search(self, text: str = "") -> list[Substance]:
        """The own and shipped substances that have the text in one of their names, or as their formula."""
        key = name_key(text)
        found = [self._own[name] for name in self._definitions if key in name]
        for entry in table.entries():
            listed = (
                any(key in name_key(name) for name in entry.spellings) or entry.row.get("formula", "").casefold() == key
            )
            if listed and name_key(entry.name) not in self._definitions:
                found.append(shipped(entry.name))
        return found

    def resolve(self, text: str) -> Substance:
        """The substance that a name, formula, CAS number or composition means."""
        found = self._resolved.get(text)
        if found is None:
            try:
                if len(text) > _LONGEST_TEXT:
                    raise InputError(Message("{text!r}... is too long to be a substance", text=text[:30]))
                found = self._read(tidy(text))
            except InputError as error:
                found = error.with_traceback(None)
            self._resolved[text] = found
        if isinstance(found, InputError):
            raise InputError(found.message, "substance")
        return found

    def _read(self, text: str) -> Substance:
        try:
            found = self._named(text) or self._two_names(text) or self._composed(text)
        except InputError:
            if found := self._with_strength(text):
                return found
            raise
        return found or self._with_strength(text) or self._uncommon(text)

    def _own_substance(self, key: str) -> Substance | None:
        """The user's substance of this name. Inside its own definition, the name means the shipped substance."""
        if key not in self._definitions or self._being_defined[-1:] == [key]:
            return None
        if key not in self._own:
            name, definition = self._definitions[key]
            if key in self._being_defined:
                raise InputError(Message("{name!r} is defined in terms of itself", name=name))
            self._being_defined.append(key)
            try:
                self._own[key] = define(name, read_definition(definition), lambda text: self._read(tidy(text)))
            except InputError as error:
                raise InputError(
                    Message("own substance {name!r}: {error}", name=name, error=error), "substance"
                ) from error
            finally:
                self._being_defined.pop()
        return self._own[key]

    def _listed(self, text: str) -> Substance | None:
        """The user's or the shipped substance that has exactly this name."""
        for key in keys_of(text):
            if own := self._own_substance(key):
                return own
            if entry := table.find(key) or table.usual_meaning(key):
                own = self._own_substance(name_key(entry.name)) or self._own_substance(name_key(entry.korean))
                found = own or shipped(entry.name)
                return found if table.find(key) else _taken_as(text, found)
            if entry := table.liquefied(key):
                return self._named(f"{entry.name} (l)")
        return None

    def _named(self, text: str, diluted: bool = False) -> Substance | None:
        """The substance of a listed name with words for its state or grade. ``diluted`` says a strength was given."""
        if found := self._listed(text):
            return found
        if self._names_a_stream(text):
            return None
        for level in shortenings(text):
            listed = [(found, kinds) for name, kinds in level.items() if kinds and (found := self._listed(name))]
            if listed:
                found, kinds = listed[0]
                return _with_words(text, found, kinds - {"solution"} if diluted and solute_of(found) else kinds)
            if any(table.vague(name_key(name)) for name in level):
                break
        return None

    def _names_a_stream(self, text: str) -> bool:
        """Whether the text names a process stream, such as "ammonia recycle gas", which is mostly hydrogen."""
        words = text.split()
        stream = table.vague(name_key("".join(words[-2:]))) if len(words) > 2 else None
        return bool(stream and stream.mixed and not self._listed(" ".join(words[:-1])))

    def _two_names(self, text: str) -> Substance | None:
        """The substance of a text that names it twice, or in brackets after a wider word."""
        for level in shortenings(text):
            for name, kinds in level.items():
                if found := self._bracketed(name) or self._side_by_side(name):
                    return _with_words(text, found, kinds)
        return None

    def _side_by_side(self, text: str) -> Substance | None:
        """The substance of "UN1203 petrol" or "Wasserstoff / hydrogen"."""
        for gap in islice(_GAP.finditer(text), _MOST_GAPS):
            first = self._named(text[: gap.start()])
            second = first and self._named(text[gap.end() :])
            if first and second and first.name == second.name:
                return replace(first, stored_liquid=first.stored_liquid or second.stored_liquid)
        return None

    def _bracketed(self, text: str) -> Substance | None:
        """The substance of "propane (C3H8)", "LPG (propane)" or "fuel gas (methane 90%, ethane 10%)"."""
        match = _BRACKETED.fullmatch(text)
        if match is None:
            return None
        outer, inner = match["outer"], match["inner"].strip()
        first, second = self._named(outer), self._named(inner)
        try:
            stated = None if second else self._composed(inner)
            if stated and (stated.flammable or not (first and first.flammable)):
                return replace(stated, stored_liquid=True) if first and first.stored_liquid else stated
            second = second or stated
        except InputError:
            if (second := self._with_strength(inner)) is None:
                raise
        for one, other, other_name in ((first, second, inner), (second, first, outer)):
            if one and (found := self._narrowed(text, one, other, other_name)):
                return found
        if first and second:
            raise InputError(
                Message(
                    "{outer!r} and {inner!r} are different substances; give one, or the share of each",
                    outer=outer,
                    inner=inner,
                )
            )
        return None

    def _narrowed(self, text: str, one: Substance, other: Substance | None, other_name: str) -> Substance | None:
        """The substance ``one``, if the text's other name means the same substance or a family that includes it."""
        liquid = one.stored_liquid or bool(other and other.stored_liquid)
        if (other and other.name == one.name) or (one.formula or "?").casefold() == name_key(other_name):
            return replace(one, stored_liquid=liquid)
        # "Solvent (toluene)" is toluene, but "water (solvent)" may be water with a solvent in it.
        if not one.flammable:
            return None
        if other is None:
            vague = _vague(other_name)
            return vague and _noted(one, (ONE_COMPONENT if vague.mixed else TAKEN_AS)(typed=text, name=one.name))
        if not (one.cas and other.flammable and other.fraction_of(one.cas) >= RULES.main_component_share):
            return None
        if name_key(other.name) in self._definitions:
            return other
        note = (ONE_COMPONENT if _is_milder(one, other) else TAKEN_AS)(typed=text, name=one.name)
        return _noted(replace(one, stored_liquid=liquid, varying_composition=other.varying_composition), note)

    def _with_strength(self, text: str) -> Substance | None:
        """The substance of "IPA 70%", "NaOH 50%" or "hexane 95%"."""
        strength = read_strength(text)
        if strength is None:
            return None
        found = self._named(strength.name, diluted=True) or self._bracketed(strength.name)
        if found and strength.share >= RULES.pure_share:
            return found
        gaseous = any(kinds & {"vapour", "gas"} for level in shortenings(strength.name) for kinds in level.values())
        solution = self._listed(f"{found.name if found else strength.name} solution")
        if found and found.components and not found.flammable:
            solution = found
        if solution and not solution.flammable:
            return _taken_as(text, solution)
        if (base := solution or found) and (solute := solute_of(base)) and not (strength.at_least or gaseous):
            return dissolve(text, solute, strength)
        if found and found.flammable and strength.share >= RULES.commercial_share:
            return _taken_as(text, found)
        return None

    def _composed(self, text: str) -> Substance | None:
        try:
            composition = read_composition(text)
        except InputError as error:
            raise InputError(Message("{text!r}: {error}", text=text, error=error)) from error
        return composition and self._mixture(text, composition)

    def _mixture(self, text: str, composition: Composition) -> Substance:
        shares: dict[str, tuple[Substance, float]] = {}
        for name, share in composition.parts:
            try:
                part = self._named(name) or self._two_names(name) or self._uncommon(name)
            except InputError as error:
                raise InputError(Message("in {text!r}: {error}", text=text, error=error)) from error
            if part.name in shares:
                raise InputError(Message("{text!r} names {name} twice", text=text, name=part.name))
            shares[part.name] = part, share
        parts, liquid_volumes = mole_fractions(list(shares.values()), composition)
        if len(parts) == 1:
            return parts[0][0]
        mixture = mix(describe(parts), parts)
        notes = [SCALED(total=composition.total)] if abs(composition.total - 1) > 1e-3 else []
        if liquid_volumes:
            notes.append(LIQUID_VOLUMES())
        elif mixture.flash_point_k and not composition.by_mass and "mol" not in text.casefold():
            notes.append(LIQUID_SHARES())
        return replace(mixture, notes=(*mixture.notes, *notes))

    def _indexed(self, text: str) -> Substance | None:
        """The substance of an inverted name such as "oil, crude". Never a harmless one, as "oil, gas" may be a list."""
        match = _INDEXED.fullmatch(text)
        found = match and (self._listed(match[1] + match[2]) or self._listed(match[2] + match[1]))
        return found if found and not can_be_harmless(found) else None

    def _uncommon(self, text: str) -> Substance:
        """The substance of a name that the tables don't have, or the error that says what to do about it."""
        if found := self._indexed(text):
            return _taken_as(text, found)
        if vague := _vague(text):
            raise InputError(
                Message("{text!r} doesn't name one substance: {advice}", text=text, advice=Message(vague.advice))
            )
        for level in shortenings(text):
            for name in level:
                if isomers := table.isomers(name_key(name)):
                    names = joined(Message(" or "), (repr(entry.name) for entry in isomers))
                    raise InputError(
                        Message(
                            "{text!r} is the formula of several compounds; give a name, such as {names}",
                            text=text,
                            names=names,
                        )
                    )
        listed = _LIST.split(text)
        if "%" in text or (len(listed) > 1 and all(self._named(name) for name in listed)):
            raise InputError(
                Message("can't read {text!r} as a mixture; give each share, as in 'methane 90%, ethane 10%'", text=text)
            )
        cas = cas_number(text)
        if cas or (text.isascii() and re.search("[A-Za-z]{5}", text)):
            from zoneclass.substances.data.uncommon import look_up_compound

            if found := look_up_compound(cas or text):
                return found
        if (match := _BRACKETED.fullmatch(text)) and (found := self._named(match["inner"])) and found.flammable:
            return _noted(found, ONE_COMPONENT(typed=text, name=found.name))
        if suggested := suggest(text, self._own.values()):
            offer = did_you_mean(suggested, "substance")
            raise InputError(Message("unknown substance {text!r}{offer}", text=text, offer=offer))
        raise InputError(
            Message(
                "unknown substance {text!r}; {remedy}, give its CAS number, or define it as your own substance",
                text=text,
                remedy=look_up("substance", "zoneclass substances NAME"),
            )
        )


def _vague(text: str) -> table.Vague | None:
    """The entry for a word such as "solvent" that names no single substance, if the text holds one."""
    names = (name for level in shortenings(text) for name in level)
    return next(filter(None, (table.vague(key) for name in names for key in keys_of(name))), None)


def _with_words(typed: str, found: Substance, kinds: frozenset[str]) -> Substance | None:
    """The substance after qualifiers such as "liquefied" are applied. None if they make its identity doubtful."""
    if "solution" in kinds and found.flammable and is_gas(found) and not found.components:
        solution = table.find(name_key(f"{found.name} solution"))
        return solution and shipped(solution.name)
    if (liquid := says_liquid(kinds)) is not None:
        found = replace(found, stored_liquid=liquid)
    if "grade" in kinds and not found.flammable:
        return None
    if "solution" in kinds and not (solute_of(found) or (found.components and not found.flammable)):
        return None
    # A solution of no stated strength is taken at full strength.
    return _taken_as(typed, found) if kinds & {"grade", "solution"} else found


def _is_milder(compound: Substance, blend: Substance) -> bool:
    """Whether reading a blend as this compound would be unsafe: a laxer rating, or a harmless flash point."""
    classes = [temperature_class(each.autoignition_k) or "" for each in (compound, blend)]
    flashes_later = can_be_harmless(compound) and (compound.flash_point_k or 0) > (blend.flash_point_k or 0)
    return flashes_later or classes[0] < classes[1] or (compound.gas_group or "") < (blend.gas_group or "")


def _taken_as(typed: str, substance: Substance) -> Substance:
    return _noted(substance, TAKEN_AS(typed=typed, name=substance.name))


def _noted(substance: Substance, note: Note) -> Substance:
    """The substance with a note on how its name was read. Earlier notes are kept only if they ask for review."""
    return replace(substance, notes=(note, *(each for each in substance.notes if each.kind is not TAKEN_AS)))
