"""A scenario's zones on the ground: as GeoJSON (RFC 7946), as KML and on a folium map."""

import html
import json
import re
from collections.abc import Iterator
from math import atan2, degrees, hypot
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit
from xml.etree import ElementTree

from zoneclass.consequence.common.profile import SCREENING, Array, circle
from zoneclass.consequence.scenario.earth import Position, wrapped
from zoneclass.consequence.scenario.file import Hazard, WeatherCase
from zoneclass.consequence.scenario.results import Screening, ThreatZone, WeatherOutcome, fatality_in_words
from zoneclass.core.errors import InputError
from zoneclass.core.files import replacing
from zoneclass.core.messages import Message

COLOURS = ("#d7191c", "#f28e2b", "#e6c700")
"""Of a hazard's zones, from the most severe; any further ones take the last."""

# OpenStreetMap refuses a page that is opened from disk, whose requests carry no Referer. Esri's servers don't.
_ESRI = "https://server.arcgisonline.com/ArcGIS/rest/services/World_{}/MapServer/tile/{{z}}/{{y}}/{{x}}"
_TILES = {
    "street": (_ESRI.format("Street_Map"), "Tiles: Esri and its data suppliers"),
    "satellite": (_ESRI.format("Imagery"), "Imagery: Esri and its data suppliers"),
    "osm": ("https://tile.openstreetmap.org/{z}/{x}/{y}.png", "© OpenStreetMap contributors"),
}
_TILE_ADDRESS = re.compile(r"https?://(?:[\w.,:;/?&=%@+~-]|\{-?[a-z]\})+")

_Ring = list[tuple[float, float]]


def coloured_zones(outcome: WeatherOutcome, hazard: Hazard) -> list[tuple[ThreatZone, str]]:
    """One hazard's zones, from the largest, each with its colour. Some may not be reached."""
    zones = [zone for zone in outcome.zones if zone.hazard is hazard]
    return [(zone, COLOURS[min(rank, len(COLOURS) - 1)]) for rank, zone in enumerate(zones)][::-1]


def tile_source(tiles: str) -> tuple[str, str] | None:
    """The address and the credit of a map's background: one of ours by name, none, or any XYZ address.

    >>> tile_source("https://maps.example.org/{z}/{x}/{y}.png")
    ('https://maps.example.org/{z}/{x}/{y}.png', 'Tiles: maps.example.org')
    """
    if tiles.casefold() in (*_TILES, "none"):
        return _TILES.get(tiles.casefold())
    if _TILE_ADDRESS.fullmatch(tiles) and all(part in tiles for part in ("{z}", "{x}", "y}")):
        return tiles, f"Tiles: {urlsplit(tiles).hostname}"
    raise InputError(
        Message(
            "tiles must be {names}, none, or an http(s) address with {{z}}, {{x}} and {{y}}, not {tiles!r}",
            names=", ".join(_TILES),
            tiles=tiles,
        )
    )


def footprint(zone: ThreatZone, wind_from_deg: float | None) -> list[tuple[float, float]]:
    """The distance and bearing of each corner, anticlockwise. With no wind direction it is the circle of them all."""
    reach = zone.reach.drawn_m
    assert reach is not None
    outline: Array = circle(reach) if wind_from_deg is None else zone.profile.outline(zone.threshold.level, reach)
    downwind = (wind_from_deg or 0.0) + 180
    return [(hypot(x, y), downwind - degrees(atan2(y, x))) for x, y in outline]


def located_receptors(outcome: WeatherOutcome) -> Iterator[tuple[str, float, float]]:
    """The name, distance and bearing of each receptor. One with no bearing is downwind, or else to the east."""
    wind_from = outcome.case.wind_from_deg
    for receptor in dict.fromkeys(exposure.receptor for exposure in outcome.exposures):
        downwind = 90.0 if wind_from is None else wind_from + 180
        yield receptor.name, receptor.distance_m, downwind if receptor.bearing_deg is None else receptor.bearing_deg


def to_geojson(screening: Screening) -> dict[str, Any]:
    """The source, and each weather case's zones and receptors, as a feature collection."""
    scenario, source = screening.scenario, screening.scenario.position
    if source is None:
        raise InputError(Message("a map needs the source's latitude and longitude, under [site]"))
    features = [_point(source, kind="source", name=scenario.name)]
    for outcome in screening.outcomes:
        case = outcome.case
        for hazard in screening.hazards:
            for zone, colour in coloured_zones(outcome, hazard):
                for kind, shown in (("upper-zone", zone.upper), ("zone", zone)):
                    if shown and shown.reach.drawn_m:
                        features.append(_zone(shown, kind, colour, source, case))
        for name, distance, bearing in located_receptors(outcome):
            own = [exposure for exposure in outcome.exposures if exposure.receptor.name == name]
            harm = {
                key: {exposure.hazard: getattr(exposure, key) for exposure in own}
                for key in ("fatality_fraction", "upper_fatality_fraction")
            }
            place = source.moved(distance, bearing)
            features.append(_point(place, kind="receptor", name=name, weather=case.name, **harm))
    return {"type": "FeatureCollection", "name": scenario.name, "description": SCREENING().text, "features": features}


def _zone(zone: ThreatZone, kind: str, colour: str, source: Position, case: WeatherCase) -> dict[str, Any]:
    places = (source.moved(*corner) for corner in footprint(zone, case.wind_from_deg))
    geometry, upper = _area([(place.longitude, place.latitude) for place in places]), kind != "zone"
    name = (
        f"{zone.label}{', upper estimate' * upper}: {zone.reach.in_words}{', extrapolated' * zone.reach.extrapolated}"
    )
    style = {"stroke": colour, "fill": colour, "fill-opacity": 0.06 if upper else 0.25}
    return _feature(geometry, kind=kind, name=name, weather=case.name, **zone.to_dict(), **style)


def write_geojson(screening: Screening, path: Path) -> None:
    """Write ``to_geojson`` to a file."""
    text = json.dumps(to_geojson(screening), ensure_ascii=False, allow_nan=False)
    with replacing(path) as temporary:
        temporary.write_text(text + "\n", encoding="utf-8")


def write_kml(screening: Screening, path: Path) -> None:
    """Write a folder for each weather case and hazard. Only the first is shown when the file is opened."""
    root = ElementTree.Element("kml", xmlns="http://www.opengis.net/kml/2.2")
    document = _child(root, "Document", name=screening.scenario.name, description=SCREENING().text)
    source, layers = _layers(screening)
    _placemark(document, source, visible=True)
    for number, (title, features) in enumerate(layers.items()):
        folder = _child(document, "Folder", name=title, visibility=str(int(number == 0)))
        for feature in features:
            _placemark(folder, feature, visible=number == 0)
    ElementTree.indent(root)
    with replacing(path) as temporary:
        ElementTree.ElementTree(root).write(temporary, encoding="utf-8", xml_declaration=True)


def write_map(screening: Screening, path: Path, tiles: str = "street") -> None:
    """Write a web page with a layer for each weather case and hazard. A browser fetches its scripts and tiles."""
    import folium

    source, layers = _layers(screening)
    centre = source["geometry"]["coordinates"][::-1]
    page: Any = folium.Map(location=centre, zoom_start=14, control_scale=True, tiles=None)
    if background := tile_source(tiles):
        folium.TileLayer(background[0], attr=_inert(background[1]), control=False).add_to(page)
    page.get_root().title = _inert(screening.scenario.name)
    for number, (title, features) in enumerate(layers.items()):
        group = folium.FeatureGroup(_inert(title), show=number == 0).add_to(page)
        for feature in features:
            properties, rings = feature["properties"], _rings(feature)
            tooltip = "<br>".join(map(_inert, [properties["name"], *_harm_lines(properties)]))
            for ring in rings:
                corners = [[latitude, longitude] for longitude, latitude in ring]
                shape = {"color": properties["fill"], "weight": 2, "fill": True}
                shape |= {
                    "fill_opacity": properties["fill-opacity"],
                    "dash_array": "6" * (properties["kind"] != "zone"),
                }
                folium.Polygon(corners, tooltip=tooltip, **shape).add_to(group)
            if not rings:
                place = feature["geometry"]["coordinates"][::-1]
                folium.CircleMarker(place, radius=5, color="#222222", fill=True, tooltip=tooltip).add_to(group)
    first = [corner for feature in next(iter(layers.values()), []) for ring in _rings(feature) for corner in ring]
    if first:
        longitudes, latitudes = zip(*first, strict=True)
        page.fit_bounds([[min(latitudes), min(longitudes)], [max(latitudes), max(longitudes)]])
    folium.Marker(centre, tooltip=_inert(screening.scenario.name)).add_to(page)
    folium.LayerControl(collapsed=False).add_to(page)
    style = "position:fixed;bottom:24px;left:25%;z-index:1000;background:#fff;padding:4px 8px;font:13px sans-serif"
    page.get_root().html.add_child(folium.Element(f'<div style="{style}">{SCREENING().text}</div>'))
    with replacing(path) as temporary:
        temporary.write_text(page.get_root().render(), encoding="utf-8")


def _inert(text: str) -> str:
    """Text as HTML that is also harmless in the Jinja templates and JavaScript template literals of folium."""
    return re.sub(r"[^\w ,.:()%/-]", lambda match: f"&#{ord(match[0])};", text)


def _feature(geometry: dict[str, Any], **properties: object) -> dict[str, Any]:
    return {"type": "Feature", "geometry": geometry, "properties": {**properties, "screening_estimate": True}}


def _point(place: Position, **properties: object) -> dict[str, Any]:
    coordinates = [round(wrapped(place.longitude), 9), round(place.latitude, 9)]
    return _feature({"type": "Point", "coordinates": coordinates}, **properties)


def _area(ring: _Ring) -> dict[str, Any]:
    """A polygon, cut in two where it crosses the antimeridian."""
    if all(abs(longitude) <= 180 for longitude, _ in ring):
        return {"type": "Polygon", "coordinates": [[list(corner) for corner in (*ring, ring[0])]]}
    from shapely import Polygon, box, get_parts
    from shapely.affinity import translate
    from shapely.geometry.polygon import orient

    pieces = [translate(Polygon(ring), shift).intersection(box(-180, -90, 180, 90)) for shift in (-360, 0, 360)]
    parts = [orient(part) for part in get_parts(pieces) if part.area]
    return {"type": "MultiPolygon", "coordinates": [[list(map(list, part.exterior.coords))] for part in parts]}


def _rings(feature: dict[str, Any]) -> list[_Ring]:
    kind, coordinates = feature["geometry"]["type"], feature["geometry"]["coordinates"]
    return [] if kind == "Point" else coordinates if kind == "Polygon" else [part[0] for part in coordinates]


def _layers(screening: Screening) -> tuple[dict[str, Any], dict[str, list[dict[str, Any]]]]:
    """The source, and the other features by hazard and weather case, each layer with that case's receptors."""
    source, *features = to_geojson(screening)["features"]
    layers = {}
    for hazard in screening.hazards:
        for outcome in screening.outcomes:
            own = [feature for feature in features if feature["properties"]["weather"] == outcome.case.name]
            if shown := [feature for feature in own if feature["properties"].get("hazard", hazard) is hazard]:
                layers[f"{hazard}: {outcome.case.name}"] = shown
    return source, layers


def _harm_lines(properties: dict[str, Any]) -> list[str]:
    harms, uppers = (properties.get(key, {}) for key in ("fatality_fraction", "upper_fatality_fraction"))
    lines = [f"{hazard} fatality: {fatality_in_words(share, uppers[hazard])}" for hazard, share in harms.items()]
    return lines + ["Upper estimates are in brackets."] * any("[" in line for line in lines)


def _child(parent: ElementTree.Element, tag: str, **texts: str) -> ElementTree.Element:
    element = ElementTree.SubElement(parent, tag)
    for name, text in texts.items():
        ElementTree.SubElement(element, name).text = text
    return element


def _placemark(parent: ElementTree.Element, feature: dict[str, Any], visible: bool) -> None:
    properties, rings = feature["properties"], _rings(feature)
    # Viewers read a description as HTML, and put the name into their default balloon as HTML too.
    description = "<br>".join(map(html.escape, [properties["name"], *_harm_lines(properties), SCREENING().text]))
    mark = _child(parent, "Placemark", name=properties["name"], visibility=str(int(visible)), description=description)
    style = _child(mark, "Style")
    if rings:
        blue_green_red = bytes.fromhex(properties["fill"][1:])[::-1].hex()
        _child(style, "LineStyle", color=f"ff{blue_green_red}", width="2")
        _child(style, "PolyStyle", color=f"{round(255 * properties['fill-opacity']):02x}{blue_green_red}")
        shapes = _child(mark, "MultiGeometry")
        for ring in rings:
            corners = " ".join(f"{longitude:.9f},{latitude:.9f}" for longitude, latitude in ring)
            _child(_child(_child(shapes, "Polygon"), "outerBoundaryIs"), "LinearRing", coordinates=corners)
    else:
        _child(mark, "Point", coordinates="{:.9f},{:.9f}".format(*feature["geometry"]["coordinates"]))
    _child(style, "BalloonStyle", text="$[description]")
