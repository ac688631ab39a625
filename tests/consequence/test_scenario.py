import json
import re
from math import cos, pi, radians, sqrt

import pytest
from lxml import etree
from pytest import approx
from shapely import Point
from shapely.geometry import shape

from zoneclass.consequence import Cloud, run_scenario, to_geojson
from zoneclass.consequence.scenario.file import KEYS
from zoneclass.core.errors import InputError

KML = {"k": "http://www.opengis.net/kml/2.2"}
PROPANE = {'"chlorine"': '"propane"'}


def receptor(name, **keys):
    return f"[[receptors]]\nname = {json.dumps(name)}\n" + "".join(f"{k} = {json.dumps(v)}\n" for k, v in keys.items())


def zones(path, hazard="toxic"):
    features = to_geojson(run_scenario(path))["features"]
    return [feature for feature in features if feature["properties"].get("hazard") == hazard]


def test_the_frozen_version_1_sample_opens(answer, root):
    day, night = answer("scenario", root / "tests" / "data" / "scenarios" / "version-1.toml")["cases"]
    bernoulli = 0.62 * pi / 4 * 0.025**2 * sqrt(2 * 530 * (6e5 + 530 * 9.80665 * 2))
    assert (day["release"]["rate_kg_s"], day["release"]["duration_s"]) == approx((bernoulli, 300))
    assert len({zone["hazard"] for zone in night["zones"]}) == 6
    assert day["receptors"][1]["distance_m"] == approx(333, abs=1)  # 0.003° of latitude


def test_the_ammonia_lorry(answer, root):
    cases = answer("scenario", root / "examples" / "ammonia-lorry.toml")["cases"]
    assert [(case["model"], case["release"]["state"]) for case in cases] == [("dense", "flashing")] * 5
    assert cases[4]["release"]["pressure_barg"] == approx(9.02, abs=0.05)  # Ammonia's tables: 10.03 bar at 25 °C.
    for case in cases:
        port, tourists, homes = (r["fatality_fraction"] for r in case["receptors"] if r["hazard"] == "toxic")
        assert port > 0.999 and tourists > 0.95 and homes < 0.05  # As in the paper's Table 8.


def test_the_kerosene_test_stand(answer, root):
    summer, winter = answer("scenario", root / "examples" / "kerosene-test-stand.toml")["cases"]
    assert summer["release"]["pool_area_m2"] == approx(50_400 / 800 / 0.01)
    assert summer["zones"][-1]["distance_m"] == approx(486, abs=1)  # The paper's distance to 1 psi.
    north = [next(r for r in case["receptors"] if r["hazard"] == "pool-fire") for case in (summer, winter)]
    assert north[0]["value"] > 2 * north[1]["value"]  # The south wind leans the flame towards it.


@pytest.mark.parametrize(
    ("release", "hazards"),
    [
        ('"chlorine"', "toxic"),
        ('"propane"', "flash-fire jet-fire fireball explosion"),  # Over a third flashes, so none rains out.
        ('"butane"', "flash-fire jet-fire pool-fire fireball explosion"),
        ('"hydrogen"\npressure = 200', "flash-fire jet-fire explosion"),
        ('"LNG"\npressure = 3', "flash-fire pool-fire explosion"),
        ('"benzene"\nliquid_head = 4', "toxic flash-fire pool-fire explosion"),
        ('"gasoline"\npressure = 4', "toxic flash-fire pool-fire explosion"),  # Its aromatics are toxic.
        ('"kerosene"\npressure = 4', "flash-fire pool-fire"),
        ('"bromine"\nliquid_head = 1', "toxic"),
    ],
)
def test_the_release_decides_the_hazards(scenario, release, hazards):
    screening = run_scenario(scenario({'"chlorine"': release}, receptor("gate", distance=50)))
    found = screening.outcomes[0].release
    assert " ".join(screening.hazards) == hazards
    assert 0 < found.vapour_kg <= 900 * (1 + 1e-9)


def test_a_receptor_gets_what_the_plume_gives_where_it_stands(scenario):
    places = receptor("east", distance=400, bearing="E") + receptor("west", distance=400, bearing=270)
    outcome = run_scenario(scenario(more=places + receptor("downwind", distance=400))).outcomes[0]
    east, west, downwind = outcome.exposures
    release = {"rate_kg_s": outcome.release.rate_kg_s, "duration_s": outcome.release.duration_s}
    expected = Cloud("chlorine", outcome.case.weather, **release).at(400).value
    assert (east.effect.value, downwind.effect.value, west.effect.value) == approx((expected, expected, 0), rel=2e-3)
    assert east.fatality_fraction > 0.01 > west.fatality_fraction


def test_a_volatile_liquid_gathers_before_its_pool_burns(scenario):
    release = (
        run_scenario(scenario({'"chlorine"': '"gasoline"\nliquid_head = 9\nliquid_density = 750'})).outcomes[0].release
    )
    assert release.pool_area_m2 == approx(900 / 750 / 0.01)


def test_a_pump_sprays_a_cold_liquid_out_of_its_bund(scenario):
    tank = '"LNG"\nliquid_head = 10\nbund_area = 4'
    still, pumped = (run_scenario(scenario({'"chlorine"': tank + more})).outcomes[0] for more in ("", "\npressure = 8"))
    assert still.release.vapour_rate_kg_s < 0.6 * still.release.rate_kg_s
    assert pumped.release.vapour_rate_kg_s == pumped.release.rate_kg_s


def test_a_boiling_mixture_keeps_none_of_its_toxic_part_in_the_bund(scenario):
    sour = '"hydrogen sulfide 10%, hexane 90%"\nliquid_head = 3\nbund_area = 1'
    release = run_scenario(scenario({'"chlorine"': sour})).outcomes[0].release
    assert release.vapour_rate_kg_s == release.rate_kg_s


def test_a_flammable_jet_overhead_still_has_its_reach(scenario):
    low, high = (
        run_scenario(scenario({'"chlorine"': f'"methane"\npressure = 70\nheight = {m}'})).outcomes[0] for m in (0, 8)
    )
    assert high.zones[0].reach.distance_m == low.zones[0].reach.distance_m > 5


def test_a_slow_leak_is_followed_for_an_hour_and_says_so(scenario, codes):
    outcome = run_scenario(scenario({"hole = 10": "hole = 1"})).outcomes[0]
    assert outcome.release.duration_s == 3600 and "release-cut-short" in codes(outcome)


def test_a_pressure_that_makes_a_liquefied_gas_a_vapour_is_flagged(scenario, codes):
    assert "release-as-gas" in codes(run_scenario(scenario({"hole = 10": "hole = 10\npressure = 2"})).outcomes[0])


def test_a_barely_pressurised_liquid_asks_for_its_head(scenario, codes):
    outcome = run_scenario(scenario({'"chlorine"': '"hexane"\npressure = 0.05'})).outcomes[0]
    assert "liquid-head-missing" in codes(outcome)


def test_a_toxic_with_endpoints_but_no_probit_asks_for_one(scenario, codes):
    path = scenario({'"chlorine"': '"methanol"\nliquid_head = 2'}, receptor("gate", distance=50))
    outcome = run_scenario(path).outcomes[0]
    assert outcome.exposures[0].fatality_fraction is None and "probit-unknown" in codes(outcome)


@pytest.mark.parametrize(
    ("changes", "more", "cause"),
    [
        ({"version = 1": "version = 2"}, "", "upgrade"),
        ({"version = 1": ""}, "", "no version"),
        ({"hole": "hloe"}, "", r"\[release\]: unknown key 'hloe'.*'hole'"),
        ({"mass = 900": ""}, "", r"\[release\]: mass is missing"),
        ({"mass = 900": "mass = nan"}, "", "mass"),
        ({"mass = 900": "mass = true"}, "", "mass"),
        ({"hole = 10": "hole = -1"}, "", "hole: must be more than 0"),
        ({"hole = 10": 'hole = "-"'}, "", "hole: one value is needed"),
        ({"wind = 3": "wind = 0.2"}, "", "in the weather 'weather 1'.*at least 1 m/s"),
        ({'"D"': '"G"'}, "", "stability must be one of A, B"),
        ({"270": '"up"'}, "", "point of the compass"),
        ({"[[weather]]": "[weather]"}, "", r"headed \[\[weather\]\]"),
        ({"longitude = 4": ""}, "", "longitude is missing"),
        ({"latitude = 52": "latitude = 128"}, "", "latitude must be from -85 to 85"),
        ({'"chlorine"': '"methane"'}, "", "give the pressure"),
        ({'"chlorine"': '"hexane"'}, "", "nothing drives the release"),
        ({'"chlorine"': '"nitrogen"\npressure = 50'}, "", "no toxic endpoint is known"),
        ({"version = 1": 'version = 1\nhazards = ["fireball"]'}, "", "doesn't burn"),
        ({}, "[explosion]\nstrength = 7", "doesn't apply to the tnt model"),
        (
            PROPANE,
            '[explosion]\nmodel = "multi-energy"\nstrength = 11',
            r"\[explosion\]: strength must be from 1 to 10",
        ),
        ({}, "[toxic]\nendpoints = [20]", "endpoints must be names"),
        ({}, '[toxic]\nendpoints = ["IDLH"]', "no endpoint 'IDLH'"),
        ({}, "[toxic]\nprobit = [1, 2]", "three constants"),
        ({}, '[toxic]\nprobit = "leas"', "purple-book, lees"),
        ({}, "humidity = 0.5e3", "humidity must be from 0 to 100"),
        ({}, receptor("a", distance=1) * 2, "two .* are named 'a'"),
        ({}, receptor("a", latitude=4, longitude=52), "from 0 to 100 km"),
    ],
)
def test_a_bad_scenario_is_refused_with_its_place(scenario, changes, more, cause):
    with pytest.raises(InputError, match=f"case.toml.*{cause}"):
        run_scenario(scenario(changes, more))


@pytest.mark.parametrize(("wind_from", "east", "north"), [(270, 1, 0), (0, 0, -1), ('"SE"', -sqrt(0.5), sqrt(0.5))])
def test_a_zone_lies_where_the_wind_blows_to(scenario, wind_from, east, north):
    """A degree is 111.27 km of latitude at 52°, and 111.55 km × cos(latitude) of longitude."""
    for zone in zones(scenario({"270": str(wind_from)})):
        (ring,), reach = zone["geometry"]["coordinates"], zone["properties"]["distance_m"]
        metres = [((lon - 4) * 111_550 * cos(radians((lat + 52) / 2)), (lat - 52) * 111_270) for lon, lat in ring]
        assert max(metres, key=lambda m: m[0] * east + m[1] * north) == approx(
            (east * reach, north * reach), abs=0.002 * reach
        )
        polygon = shape(zone["geometry"])
        assert ring[0] == ring[-1] and polygon.is_valid and polygon.exterior.is_ccw


def test_with_no_wind_direction_a_zone_is_a_circle(scenario):
    for zone in zones(scenario({"wind_from = 270": ""})):
        polygon = shape(zone["geometry"])
        assert polygon.exterior.is_ccw and polygon.centroid.distance(Point(4, 52)) < 0.01 * sqrt(polygon.area)


def test_a_zone_is_cut_at_the_antimeridian(scenario):
    whole, cut = (shape(zones(scenario({"longitude = 4": f"longitude = {lon}"}))[0]["geometry"]) for lon in (4, 179.99))
    assert cut.area == approx(whole.area) and cut.bounds[::2] == (-180, 180)
    assert len(cut.geoms) == 2 and all(part.exterior.is_ccw for part in cut.geoms)


def test_names_stay_text_in_every_file(answer, scenario, tmp_path):
    name = "_</script><img src=x onerror=alert(1)> `${alert(2)}` {{7*7}} $\\frac{a$ & ]]> 정문"
    named = f"name = {json.dumps(name)}\n"
    path = scenario({"[release]": f"{named}[release]"}, named + receptor(name, distance=200))
    files = answer("scenario", path, "-o", tmp_path / "out", "--plot", tmp_path / "curves.svg")["files"]
    assert len(files) == 6

    def text(suffix):
        return (tmp_path / "out" / f"case.{suffix}").read_text(encoding="utf-8")

    assert json.loads(text("geojson"))["features"][-1]["properties"]["name"] == name
    kml = etree.fromstring(text("kml").encode())
    assert name in kml.xpath("//k:Placemark/k:name/text()", namespaces=KML)
    assert not any("<img" in words for words in kml.xpath("//k:description/text()", namespaces=KML))
    assert kml.xpath("//k:Point/k:coordinates/text()", namespaces=KML)[0] == "4.000000000,52.000000000"
    page = text("html")
    assert not re.search(r"<img src=x|\$\{alert|</script><img", page) and "&#123;&#123;7&#42;7" in page.replace(
        "\\u0026", "&"
    )
    assert "[52.0, 4.0]" in page and all("screening estimate" in text(suffix) for suffix in ("geojson", "kml", "html"))
    assert (tmp_path / "curves.svg").read_text(encoding="utf-8").count(r"$\frac{a$") == 2  # The title and the legend.


def test_without_coordinates_there_are_plots_and_no_map(run, scenario, tmp_path):
    result = run("consequence", "scenario", scenario({"latitude = 52\nlongitude = 4": ""}), "-o", tmp_path / "out")
    assert sorted(path.name for path in (tmp_path / "out").iterdir()) == ["case-toxic.png", "case.png"]
    assert "give the latitude and longitude" in result.output and "screening estimate" in result.output


def test_the_docs_name_every_key(root):
    page = (root / "docs/consequences/models.md").read_text(encoding="utf-8")
    assert [key for keys in KEYS.values() for key in keys if f"`{key}`" not in page] == []
