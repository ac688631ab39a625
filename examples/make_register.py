"""Write register.xlsx, the sources of release of an invented plant. Run it from any folder."""

from pathlib import Path

from zoneclass.register.write.template import write_template

COLUMNS = (
    *("tag", "description", "substance", "pressure", "temperature", "item", "hole_basis", "hole", "release_rate"),
    *("fill_rate", "relief_orifice", "pool_area", "grade", "location", "x", "y", "height", "direction", "obstructed"),
    *("room", "room_volume", "ach", "mixing_factor", "inlet_area", "outlet_area", "outside_wind"),
    *("pressure_coefficient", "cells", "capacity", "battery_type", "charge"),
    *("footprint_diameter", "footprint_length", "footprint_width", "footprint_height", "footprint_depth"),
    *("typical", "declared_zone", "declared_extent", "declared_outer_extent", "reason", "decided_by"),
)
FLANGE, SPIRAL, RING = "flange", "spiral wound gasket", "ring type joint"
FITTING, VALVE = "small bore connection", "valve stem"
LOUVRES = {"inlet_area": 1.2, "outlet_area": 1.2, "outside_wind": 1.5, "pressure_coefficient": 0.4}
TANK = {"footprint_diameter": 10, "footprint_height": 8.5}

# The decisions. One that is milder than the calculation, or that closes a review, has a reason and a name.
ENGINEER = {"decided_by": "Process safety engineer"}
NO_MIST = ENGINEER | {
    "reason": "The only pressure is the tank's own head, the diesel stays over 20 K below its flash point, and the joint "
    "has a spray guard, so a leak drips into the bund and makes no mist.",
}
DIESEL_TANK = ENGINEER | {
    "declared_zone": "non-hazardous",
    "reason": "The tank is unheated, is filled from below and takes only diesel through its own line. Its liquid "
    "stays at least 15 K below the flash point of the purchase specification.",
}
DUAL_SEAL = ENGINEER | {
    "typical": "us/lpg-pump-outdoor",
    "reason": "The pump has a pressurised dual seal that trips it on loss of barrier fluid, so the bare seal failure "
    "of the calculation is not expected. The distance is that of the site's operating permit.",
}
HYDROGEN_JOINT = ENGINEER | {
    "declared_zone": "2",
    "declared_extent": 1.5,
    "reason": "No credit is taken for a negligible extent: the joint is broken at each change of trailer, and "
    "hydrogen ignites very easily.",
}

# An area's own fields, then its sources: tag, description, substance, barg, °C, x, y, height, direction, and what leaks.
PLANT = {
    "Tank farm": (
        {"location": "outdoor"},
        ("TK-101", "gasoline tank, inside and shell", "gasoline", None, 25, 10, 52, 0, None, TANK | {"grade": "continuous", "declared_zone": "0+2", "declared_outer_extent": 3}),
        ("TK-101-V", "gasoline tank breather", "gasoline", None, 25, 10, 52, 9, None, {"fill_rate": 20, "grade": "primary"}),
        ("TK-101-F", "gasoline tank outlet", "gasoline", 0.8, 25, 14, 46, 0.6, "any", {"item": FLANGE}),
        ("TK-102", "methanol tank, inside", "methanol", None, 25, 25, 52, 0, None, TANK | {"grade": "continuous", "typical": "general/tank-interior"}),
        ("TK-102-S", "methanol tank, around the shell", "methanol", None, 25, 25, 52, 0, None, TANK | {"typical": "general/tank-shell"}),
        ("TK-102-V", "methanol tank breather", "methanol", None, 25, 25, 52, 9, None, {"fill_rate": 120, "grade": "primary"}),
        ("TK-102-F", "methanol tank outlet", "methanol", 0.8, 25, 25, 46, 0.6, "any", {"item": FLANGE}),
        ("TK-103", "diesel tank, inside", "diesel", None, 25, 38, 52, 0, None, TANK | {"grade": "continuous"} | DIESEL_TANK),
        ("TK-103-V", "diesel tank vent", "diesel", None, 25, 38, 52, 9, None, {"fill_rate": 60, "grade": "primary"}),
        ("TK-103-F", "diesel tank outlet", "diesel", 0.8, 25, 38, 46, 0.6, "any", {"item": FLANGE} | NO_MIST),
        ("BD-101", "bund", "gasoline", None, 25, 23.5, 51, 0, None, {"typical": "general/bund", "footprint_length": 43, "footprint_width": 16, "footprint_height": 1.2}),
        ("P-101", "gasoline transfer pump", "gasoline", 4, 25, 12, 38, 0.7, "any", {"item": "pump seal"}),
        ("P-102", "methanol transfer pump", "methanol", 4, 25, 26, 38, 0.7, "any", {"item": "pump seal"}),
        ("P-103", "toluene transfer pump", "toluene", 3, 25, 33, 38, 0.7, "any", {"item": "pump seal"}),
        ("PIT-101", "valve pit", "gasoline", None, 25, 19, 35, 0, None, {"typical": "general/pit", "footprint_length": 2.5, "footprint_width": 1.5, "footprint_depth": 1.4}),
        ("SU-101", "slops sump", "toluene 70%, n-hexane 30%", None, 20, 4, 45, 0, None, {"pool_area": 2, "grade": "continuous"}),
        ("FW-101", "fire-water main", "water", 9, 15, 42, 40, 0.5, "any", {"item": FLANGE}),
    ),
    "Gas inlet": (
        {"location": "outdoor"},
        ("FL-201", "pipeline tie-in", "natural gas", 40, 15, 56, 52, 1.2, "any", {"item": RING}),
        ("XV-201", "shut-off valve", "natural gas", 40, 15, 60, 52, 1.8, "up", {"item": VALVE}),
        ("FT-201", "meter impulse lines", "natural gas", 8, 10, 66, 53, 1.5, "any", {"item": FITTING}),
        ("PCV-201", "pressure regulator", "natural gas", 8, 10, 70, 50, 1.6, "up", {"item": VALVE}),
        ("FG-201", "fuel gas header", "methane 90%, ethane 7%, nitrogen 3%", 4, 20, 78, 52, 4.5, "any", {"hole": 2}),
        ("N2-201", "nitrogen purge", "nitrogen", 7, 20, 84, 54, 1.2, "any", {"item": FITTING}),
    ),
    "Compressor house": (
        {"room": "Compressor house", "room_volume": 1800, "ach": 12, "mixing_factor": 2},
        ("K-301", "compressor seal", "natural gas", 8, 40, 60, 38, 1.4, None, {"item": "compressor seal"}),
        ("K-301-S", "suction flange", "natural gas", 8, 15, 56, 36, 1.2, None, {"item": SPIRAL}),
        ("K-301-D", "discharge flange", "natural gas", 24, 95, 65, 36, 2.2, None, {"item": SPIRAL}),
        ("FV-301", "recycle valve", "natural gas", 24, 45, 70, 39, 2.5, None, {"item": VALVE, "hole_basis": "stable"}),
        ("PT-301", "pressure transmitter", "natural gas", 24, 45, 73, 35, 1.5, None, {"item": FITTING}),
    ),
    "Compressor house roof": (
        {"location": "outdoor"},
        ("PSV-301", "relief valve, seat leak", "natural gas", 24, 45, 73, 41, 12, "up", {"relief_orifice": "D"}),
        ("VT-301", "seal vent", "natural gas", None, 30, 62, 42, 9, "up", {"release_rate": 0.003, "hole": 25, "grade": "continuous"}),
    ),
    "Meter room": (
        {"room": "Meter room", "room_volume": 90, "mixing_factor": 2} | LOUVRES,
        ("FQ-351", "gas meter", "natural gas", 2, 15, 86, 43, 1.2, None, {"item": FLANGE, "hole_basis": "stable"}),
        ("SP-351", "filter vent cock", "natural gas", None, 15, 89, 42, 1.5, None, {"release_rate": 0.0003, "grade": "primary"}),
    ),
    "Battery room": (
        {"room": "Battery room", "room_volume": 72, "ach": 2, "grade": "continuous"},
        ("UPS-361", "standby battery, 108 cells", None, None, None, 88, 34, 1, None, {"cells": 108, "capacity": 200, "battery_type": "vrla", "charge": "boost"}),
    ),
    "Solvent room": (
        {"room": "Solvent room", "room_volume": 240, "ach": 6, "mixing_factor": 3},
        ("MX-401", "mixer hatch", "MEK", None, 25, 6, 22, 1.6, None, {"pool_area": 0.3, "grade": "primary"}),
        ("DF-401", "drum filling", "acetone", None, 20, 10, 24, 0.9, None, {"release_rate": 0.0002, "grade": "primary"}),
        ("P-401", "solvent pump", "ethyl acetate", 2.5, 20, 14, 20, 0.4, None, {"item": "pump seal"}),
        ("FL-401", "solvent header", "IPA", 2.5, 20, 9, 18, 2.2, None, {"item": FLANGE}),
        ("HV-401", "dosing valve", "THF", 2.5, 20, 15, 17, 1.2, None, {"item": VALVE, "hole_basis": "stable"}),
    ),
    "Analyser house": (
        {"room": "Analyser house", "room_volume": 30, "ach": 6},
        ("AT-451", "chromatograph sample line", "natural gas", 2, 20, 22, 25, 1.4, None, {"item": FITTING}),
    ),
    "Hydrogen skid": (
        {"location": "outdoor"},
        ("HT-501", "tube trailer manifold", "hydrogen", 200, 20, 34, 20, 1.5, "level", {"item": FITTING}),
        ("PCV-501", "first-stage regulator", "hydrogen", 200, 20, 39, 22, 1.4, "up", {"item": VALVE, "hole_basis": "stable"}),
        ("FL-501", "supply line", "hydrogen", 7, 20, 45, 24, 3, "any", {"item": SPIRAL} | HYDROGEN_JOINT),
        ("SP-501", "sample point", "hydrogen", 7, 20, 44, 17, 1.3, "down", {"hole": 0.8, "grade": "primary"}),
        ("VT-501", "vent stack", "hydrogen", None, 20, 36, 10, 7, "up", {"release_rate": 0.002, "hole": 25, "grade": "primary"}),
    ),
    "LPG loading": (
        {"location": "outdoor"},
        ("V-601", "bullet liquid outlet", "LPG", 8, 20, 62, 18, 0.8, "any", {"item": SPIRAL}),
        ("P-601", "loading pump", "LPG", 12, 20, 74, 14, 0.6, "any", {"item": "pump seal"} | DUAL_SEAL),
        ("LA-601", "loading arm swivel", "LPG", 11, 20, 83, 10, 3.5, "any", {"hole": 1}),
        ("LA-601-C", "coupling, on disconnection", "LPG", None, 20, 79, 6, 1, None, {"release_rate": 0.004, "grade": "primary"}),
        ("VR-601", "vapour return", "propane", 5, 20, 60, 9, 1.2, "up", {"item": VALVE}),
    ),
    "Process": (
        {"location": "outdoor", "obstructed": "yes"},
        ("K-701", "ethylene booster seal", "ethylene", 8, 40, 8, 6, 1.3, "any", {"hole": 2.2}),
        ("E-701", "ammonia chiller vapour line", "ammonia", 2.5, 15, 17, 7, 3, "any", {"hole": 4}),
        ("SG-701", "sour gas sample point", "hydrogen sulfide", 0.6, 35, 23, 5, 1.2, "down", {"hole": 3, "grade": "primary"}),
    ),
}  # fmt: skip


def rows():
    for area, (common, *sources) in PLANT.items():
        for tag, what, substance, pressure, temperature, x, y, height, direction, leak in sources:
            state = {"substance": substance, "pressure": pressure, "temperature": temperature}
            state |= {"x": x, "y": y, "height": height, "direction": direction}
            yield {"tag": tag, "description": f"{area}: {what}", "grade": "secondary"} | state | common | leak


if __name__ == "__main__":
    write_template(Path(__file__).with_name("register.xlsx"), rows(), COLUMNS)
