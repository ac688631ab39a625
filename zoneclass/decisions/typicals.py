"""Typicals: named declarations, from ``tables/typicals`` and from the site config."""

import math
from collections.abc import Mapping
from functools import cache
from typing import Any, NamedTuple

from zoneclass.classification.standing import Form, ZoneShape
from zoneclass.core.data import TABLES, read_table
from zoneclass.core.errors import InputError, nearest_words
from zoneclass.core.messages import Message
from zoneclass.core.remedies import did_you_mean, look_up
from zoneclass.core.terms import Location, Zone
from zoneclass.core.toml_files import check_keys
from zoneclass.inputs.config.settings import Settings
from zoneclass.inputs.values.cells import read_quantity, spelling_key
from zoneclass.inputs.values.phrases import read_zone
from zoneclass.inputs.values.units import Dimension

_SHAPE_KEYS = ("zone", "extent", "up", "down", "layer_depth", "to_ground")
_KEYS = ("description", "source", "needs_footprint", "location", "zones", "outer_extent", *_SHAPE_KEYS)
_EXTENT_WORDS = {"inside": Form.INSIDE, "room": Form.ROOM}


class Typical(NamedTuple):
    """A named set of zones, the most onerous first. ``location`` is None if it holds both indoors and outdoors."""

    name: str
    description: str
    source: str
    shapes: tuple[ZoneShape, ...]
    needs_footprint: bool = False
    location: Location | None = None

    def to_dict(self) -> dict[str, Any]:
        """The typical as ``typicals --json`` prints it. Its zones have the keys that the site config takes."""
        zones = [_shape_keys(shape) for shape in self.shapes]
        return {"name": self.name, "description": str(self.description), "source": self.source, "zones": zones}


def typicals_of(settings: Settings) -> Mapping[str, Typical]:
    """The shipped typicals, and then the site's own."""
    typicals = dict(shipped_typicals())
    for name, table in settings.typicals.items():
        try:
            if spelling_key(name) in map(spelling_key, typicals):
                raise InputError(Message("another typical has this name"))
            typicals[name] = _read_typical(name, table)
        except InputError as error:
            raise InputError(Message("the site config, [typicals.{name}]: {error}", name=name, error=error)) from error
    return typicals


def find_typical(name: str, typicals: Mapping[str, Typical]) -> Typical:
    """The typical of this name, whatever its case and spacing."""
    if name in typicals:
        return typicals[name]
    key = spelling_key(name)
    if same := [each for each in typicals.values() if spelling_key(each.name) == key]:
        return same[0]
    near = [each for each in typicals if spelling_key(each.partition("/")[2]) == key]
    hint = did_you_mean(near or nearest_words(name, typicals, 0.7), "typical")
    hint = hint or Message("; {remedy}", remedy=look_up("typical", "zoneclass typicals"))
    raise InputError(Message("there is no typical {name!r}{hint}", name=name, hint=hint), "typical")


@cache
def shipped_typicals() -> Mapping[str, Typical]:
    """The typicals of every table, the general ones first. Each is named for its table: ``us/tank-vent``."""
    tables: dict[str, dict[str, Any]] = {}
    for path in sorted((TABLES / "typicals").glob("*.csv"), key=lambda path: (path.stem != "general", path.stem)):
        for line in read_table(f"typicals/{path.stem}"):
            cells = {key: True if text == "yes" else text for key, text in line.items() if text}
            if line["name"]:
                name = f"{path.stem}/{line['name']}"
                tables[name] = {key: cells[key] for key in _KEYS if key in cells and key not in _SHAPE_KEYS}
                tables[name] |= {"description": Message(line["description"]), "zones": []}
            tables[name]["zones"].append({key: cells[key] for key in _SHAPE_KEYS if key in cells})
    return {name: _read_typical(name, table) for name, table in tables.items()}


def _read_typical(name: str, table: Mapping[str, Any]) -> Typical:
    """A typical has one zone, or a pair, in keys of its own; or any shapes, as a list of tables under ``zones``."""
    table = {key.removeprefix("declared_"): value for key, value in table.items()}
    check_keys(table, _KEYS, Message("its keys"))
    listed = table.get("zones", [])
    if not isinstance(listed, list) or not all(isinstance(each, dict) for each in listed):
        raise InputError(
            Message("zones must be a list of tables, as in {example}", example="[{ zone = 2, extent = 3 }]")
        )
    own = {key: table[key] for key in (*_SHAPE_KEYS, "outer_extent") if key in table}
    shapes = [shape for keys in ([own, *listed] if own or not listed else listed) for shape in _read_shapes(keys)]
    if len({shape.zone for shape in shapes}) > 2:
        raise InputError(Message("a typical has at most two of Zones 0, 1 and 2; give the third a row of its own"))
    if table.get("location") not in (None, *Location):
        raise InputError(Message("location must be indoor or outdoor"))
    description = table.get("description", "")
    return Typical(
        name,
        description if isinstance(description, str) else str(description),
        str(table.get("source", "")),
        tuple(sorted(shapes, key=lambda shape: -shape.zone.severity())),
        _flag(table, "needs_footprint") or any(shape.form is Form.INSIDE for shape in shapes),
        Location(table["location"]) if "location" in table else None,
    )


def _read_shapes(keys: Mapping[str, Any]) -> list[ZoneShape]:
    check_keys(keys, (*_SHAPE_KEYS, "outer_extent"), Message("one of its zones"))
    if "zone" not in keys or "extent" not in keys:
        raise InputError(Message('give a zone and its extent, which is a distance, "inside" or "room"'))
    zone = read_zone(str(keys["zone"]))
    if zone is Zone.NON_HAZARDOUS:
        raise InputError(Message("a typical's zone is 0, 1 or 2, or a pair such as 1+2"))
    if (zone.outer is None) == ("outer_extent" in keys):
        raise InputError(Message("an outer_extent goes with a pair of zones, such as 1+2"))
    inner = _read_shape(zone.inner, keys)
    if zone.outer is None:
        return [inner]
    outer = _read_shape(zone.outer, {"extent": keys["outer_extent"], "to_ground": inner.to_ground})
    if outer.form is not Form.ROOM and (inner.form is Form.ROOM or (outer.extent_m or 0.0) < (inner.extent_m or 0.0)):
        raise InputError(Message("the outer extent lies inside the inner one"))
    return [inner, outer]


def _read_shape(zone: Zone, keys: Mapping[str, Any]) -> ZoneShape:
    to_ground, given = _flag(keys, "to_ground"), {"up", "down", "layer_depth"} & keys.keys()
    form = _EXTENT_WORDS.get(str(keys["extent"]).casefold())
    if given and (form or given not in ({"up"}, {"up", "down"}, {"layer_depth"})):
        raise InputError(Message("a distance may have a layer_depth, or else up and perhaps down"))
    if form:
        return ZoneShape(zone, form, 0.0 if form is Form.INSIDE else None)
    extent, up, down, depth = (_metres(keys, key) for key in ("extent", "up", "down", "layer_depth"))
    if not (depth if "layer_depth" in given else extent or up):
        raise InputError(Message("a zone's size must be more than 0 m"))
    if depth:
        return ZoneShape(zone, Form.LAYER, extent, depth)
    return ZoneShape(zone, Form.UPRIGHT if given else Form.ROUND, extent, up, down, to_ground)


def _metres(keys: Mapping[str, Any], key: str) -> float:
    metres = read_quantity(keys.get(key, 0), Dimension.LENGTH, "m", key)
    if not 0 <= metres < math.inf:
        raise InputError(Message("{key} can't be negative", key=key))
    return round(metres, 6)


def _flag(keys: Mapping[str, Any], key: str) -> bool:
    if not isinstance(value := keys.get(key, False), bool):
        raise InputError(Message("{key} must be true or false", key=key))
    return value


def _shape_keys(shape: ZoneShape) -> dict[str, object]:
    word = next((word for word, form in _EXTENT_WORDS.items() if form is shape.form), None)
    keys: dict[str, object] = {"zone": str(shape.zone), "extent": word or shape.extent_m}
    if shape.form is Form.UPRIGHT:
        keys |= {"up": shape.up_m, "down": shape.down_m}
    elif shape.form is Form.LAYER:
        keys["layer_depth"] = shape.up_m
    return keys | {"to_ground": True} if shape.to_ground else keys
