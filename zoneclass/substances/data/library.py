"""Read one compound from the ``chemicals`` library, screened for sense, as a row of the substance table.

Importing this module takes about a second, so only the table's generator and an uncommon name do.
"""

import re
from collections.abc import Callable, Mapping
from functools import cache
from math import exp, isfinite, log
from typing import Any

import chemicals
import numpy as np
from chemicals import dippr, heat_capacity, phase_change, safety, vapor_pressure, volume

from zoneclass.core.data import read_table
from zoneclass.core.messages import Message
from zoneclass.physics.constants import ATMOSPHERE_PA, GAS_CONSTANT, ZERO_CELSIUS_K
from zoneclass.substances.data.screening import IEC, PARTLY_PREDICTED, Listed, MissingDataError, screen_fire_data
from zoneclass.substances.mixtures.equilibrium import Curve, Wagner, temperature_at
from zoneclass.substances.names.spelling import name_key
from zoneclass.substances.rules import RULES

_ROOM_K = 293.15
_VDI, _PERRY, _POLING = "VDI Heat Atlas", "Perry's Handbook", "Poling et al."
_FIRE_SOURCES = {
    safety.IEC: IEC,
    safety.NFPA: "NFPA 497 (2008)",
    safety.SERAT: PARTLY_PREDICTED,
    "WIKIDATA": "Wikidata",
}
_STANDARDS = (safety.IEC, safety.NFPA)


def read_compound(cas: str, burns: bool = True, given: Mapping[str, Listed] | None = None) -> dict[str, Any]:
    """The compound's values by column, each with a ``_source`` column. ``given`` values win over the library's."""
    found = dict(given or {})

    def settle(column: str, read: Callable[[], Listed | None]) -> Any:
        if column not in found and (listed := read()) and listed.value is not None:
            found[column] = listed
        return found[column].value if column in found else None

    formula = settle("formula", lambda: Listed(chemicals.search_chemical(cas).formula, ""))
    atoms = chemicals.simple_formula_parser(formula) if formula else {}
    molar_mass = settle("molar_mass", lambda: Listed(chemicals.molecular_weight(atoms), "the formula"))
    boiling_k = settle("boiling_point_k", lambda: _first(chemicals.Tb, chemicals.Tb_methods, cas))
    if boiling_k is None:
        raise MissingDataError(Message("no boiling point"))
    curve, curve_source, critical_source = _vapour_pressure(cas, boiling_k)
    acentric = -log(curve(0.7 * curve.critical_k) / curve.critical_pa) / log(10) - 1
    found["critical_temperature_k"] = Listed(curve.critical_k, critical_source)
    found["critical_pressure_pa"] = Listed(curve.critical_pa, critical_source)
    found["acentric_factor"] = Listed(acentric, "the vapour pressure")
    found["vapour_pressure"] = Listed((curve.a, curve.b, curve.c, curve.d), curve_source)

    gas_cp, gas_cp_source = _gas_heat_capacity(cas, atoms, molar_mass)
    settle("gamma", lambda: Listed(gas_cp(298.15) / (gas_cp(298.15) - GAS_CONSTANT / 1e3), gas_cp_source))
    settle("liquid_density", lambda: _liquid_density(cas, molar_mass, boiling_k, curve, acentric))
    settle("latent_heat_j_kg", lambda: _per_kg(_latent_heat(cas, boiling_k, curve), molar_mass))
    warm_k = min(max(boiling_k, _ROOM_K), 0.8 * curve.critical_k)
    settle(
        "liquid_heat_capacity_j_kg_k",
        lambda: _per_kg(_liquid_heat_capacity(cas, warm_k, curve.critical_k, acentric, gas_cp), molar_mass),
    )
    if burns:
        settle("heat_of_combustion_j_kg", lambda: _per_kg(_heating_value(cas, atoms, boiling_k), molar_mass))
        listed = _fire_data(cas) | {column: [found[column]] for column in _FIRE_COLUMNS if column in found}
        found = screen_fire_data(listed, atoms, boiling_k, curve) | found
    row = {column: listed.value for column, listed in found.items()}
    return row | {f"{column}_source": listed.source for column, listed in found.items() if listed.source}


def is_known_to_burn(cas: str) -> bool:
    """Whether a flammable limit or a flash point is listed."""
    listed = _fire_data(cas)
    return bool(listed["lfl"] or listed["flash_point_k"])


def listed_names(cas: str) -> list[str]:
    """The names, without formulas and abbreviations, under which the two fire-safety standards list a compound."""
    return [name for method in _STANDARDS if (filed := _filed_under(method, cas)) for name in _names(method, filed)]


def _standard(method: str) -> Any:
    return safety.IEC_2010_data if method == safety.IEC else safety.NFPA_2008_data


def _names(method: str, filed: str) -> list[str]:
    cell = str(_standard(method).loc[filed].iloc[0])
    return [name.strip(" ()") for name in cell.split(";") if re.search("[a-z]{4}", name)]


@cache
def _rows_by_name(method: str) -> dict[str, str]:
    """For each row of a standard whose first name is a shipped compound's, that compound's CAS number."""
    numbers = {
        name_key(name): row["cas"]
        for row in read_table("substances/names")
        for name in (row["name"], *row["synonyms"].split("|"))
        if not name.startswith("~")
    }
    keys = {filed: name_key(name) for filed in _standard(method).index for name in _names(method, filed)[:1]}
    return {filed: numbers[key] for filed, key in keys.items() if key in numbers}


@cache
def _filed_under(method: str, cas: str) -> str | None:
    """The CAS number under which the library files a standard's row for this compound; None if there is no such row.

    Some rows are under the number of another compound, so a row goes by its name first.
    """
    by_name = _rows_by_name(method)
    if by_name.get(cas) == cas:
        return cas
    if named := [filed for filed, compound in by_name.items() if compound == cas]:
        return named[0]
    return cas if cas in _standard(method).index and cas not in by_name else None


def _cited(source: str) -> str:
    return f"{source}, via chemicals"


def _first(read: Callable[..., float], methods: Callable[[str], list[str]], cas: str) -> Listed | None:
    return next((Listed(read(cas, method=method), f"chemicals ({method})") for method in methods(cas)), None)


def _row(table: Any, cas: str, columns: str) -> list[float] | None:
    if cas not in table.index:
        return None
    values = [float(table.loc[cas, column]) for column in columns.split()]
    return values if all(map(isfinite, values)) else None


def _per_kg(per_mole: Listed | None, molar_mass: float) -> Listed | None:
    return per_mole and Listed(per_mole.value * 1e3 / molar_mass, per_mole.source)


def _vapour_pressure(cas: str, boiling_k: float) -> tuple[Wagner, str, str]:
    """The first vapour-pressure curve that rises and fits the boiling point, with the sources of its data."""
    curves = []
    for table, source in (
        (vapor_pressure.Psat_data_VDI_PPDS_3, _VDI),
        (vapor_pressure.Psat_data_WagnerPoling, _POLING),
    ):
        if row := _row(table, cas, "Tc Pc A B C D"):
            curves.append((Wagner(*row), _cited(source), _cited(source)))
    if perry := _row(vapor_pressure.Psat_data_Perrys2_8, cas, "Tmin Tmax C1 C2 C3 C4 C5"):
        points = [(t, dippr.EQ101(t, *perry[2:])) for t in np.linspace(max(perry[0], 0.35 * perry[1]), perry[1], 30)]
        curves.append((_fit(*points[-1], boiling_k, points), f"fitted to {_cited(_PERRY)}", _cited(_PERRY)))
    critical_k, critical_pa = _first(chemicals.Tc, chemicals.Tc_methods, cas), chemicals.Pc(cas)
    if critical_k and critical_pa and critical_k.value > boiling_k:
        point = critical_k.value, critical_pa, boiling_k
        if antoine := _row(vapor_pressure.Psat_data_Landolt_Antoine, cas, "Tmin Tmax A B C"):
            low, high, a, b, c = antoine
            points = [(t, exp(a - b / (t + c))) for t in np.linspace(low, min(high, 0.8 * critical_k.value), 10)]
            curves.append((_fit(*point, points), f"fitted to {_cited('Landolt-Börnstein')}", critical_k.source))
        curves.append((_fit(*point, []), "estimated from the boiling point (Ambrose-Walton)", critical_k.source))
    for curve, source, critical_source in curves:
        try:
            pressures = [curve(curve.critical_k * step / 100) for step in range(5, 101)]
        except OverflowError:  # a fit to a few points can turn upwards in the cold
            continue
        # What sublimes, as carbon dioxide does, has a listed boiling point that is not on its liquid's curve.
        allowed_k = 10 if (chemicals.Tm(cas) or 0) > boiling_k else 3
        if pressures == sorted(pressures) and abs(temperature_at(curve, ATMOSPHERE_PA) - boiling_k) < allowed_k:
            return curve, source, critical_source
    raise MissingDataError(Message("no vapour pressure"))


def _fit(critical_k: float, critical_pa: float, boiling_k: float, points: list[tuple[float, float]]) -> Wagner:
    """Wagner's curve through the points (T, p), drawn towards Ambrose and Walton's where they leave it free."""

    def terms(temperatures_k: Any) -> Any:
        reduced = np.asarray(temperatures_k)[:, None] / critical_k
        return np.maximum(1 - reduced, 0) ** np.array([1, 1.5, 2.5, 5]) / reduced

    def general(temperature_k: float, acentric: float) -> float:
        return float(vapor_pressure.Ambrose_Walton(temperature_k, critical_k, critical_pa, acentric))

    acentric = min(np.linspace(-0.4, 1.5, 3801), key=lambda value: abs(log(general(boiling_k, value) / ATMOSPHERE_PA)))
    points = [point for point in points if point[1] > 0]
    guide = [(t, general(t, acentric)) for t in np.linspace(0.35, 0.98, 10) * critical_k]
    temperatures, pressures = zip(*guide, *points, strict=True)
    weights = np.array([0.01] * len(guide) + [1.0] * len(points))
    logs = np.log(np.array(pressures) / critical_pa)
    solution = np.linalg.lstsq(terms(temperatures) * weights[:, None], logs * weights, rcond=None)[0]
    return Wagner(float(critical_k), float(critical_pa), *map(float, solution))


def _gas_heat_capacity(cas: str, atoms: Mapping[str, int], molar_mass: float) -> tuple[Curve, str]:
    """The ideal gas's Cp in J/(mol K), and the source of the ratio that follows from it."""
    if trc := _row(heat_capacity.TRC_gas_data, cas, "a0 a1 a2 a3 a4 a5 a6 a7"):
        return lambda t: heat_capacity.TRCCp(t, *trc), _cited("ideal gas at 25 °C, TRC")
    for table, source in ((heat_capacity.Cp_data_Poling, _POLING), (heat_capacity.CRC_standard_data, "CRC Handbook")):
        if row := _row(table, cas, "Cpg"):
            return np.poly1d(row), _cited(f"ideal gas at 25 °C, {source}")
    similarity = sum(atoms.values()) / molar_mass
    return (
        lambda t: heat_capacity.Lastovka_Shaw(t, similarity) * molar_mass / 1e3,
        "ideal gas at 25 °C, estimated (Lastovka-Shaw)",
    )


def _liquid_density(cas: str, molar_mass: float, boiling_k: float, curve: Wagner, acentric: float) -> Listed:
    """The density at 20 °C or the boiling point, that temperature, and the Z that fits Rackett's equation."""
    critical_k = curve.critical_k
    cool_k, hot_k = min(boiling_k, _ROOM_K), 0.85 * critical_k
    if row := _row(volume.rho_data_VDI_PPDS_2, cas, "Tc rhoc A B C D"):
        cool, hot = (volume.volume_VDI_PPDS(t, *row) for t in (cool_k, hot_k))
        source = _cited(_VDI)
    elif row := _row(volume.rho_data_Perry_8E_105_l, cas, "C1 C2 C3 C4"):
        cool, hot = (dippr.EQ105(t, *row) * molar_mass / 1e3 for t in (cool_k, hot_k))
        source = _cited(_PERRY)
    else:
        volumes = (volume.Yamada_Gunn(t, critical_k, curve.critical_pa, acentric) for t in (cool_k, hot_k))
        cool, hot = (molar_mass / 1e3 / per_mole for per_mole in volumes)
        source = "estimated (Yamada-Gunn)"
        crc = _row(chemicals.miscdata.CRC_organic_data, cas, "rho")
        if crc and boiling_k > _ROOM_K and 0.7 < crc[0] / cool < 1.4:
            cool, hot, source = crc[0], hot * crc[0] / cool, _cited("CRC Handbook")
    span = (1 - cool_k / critical_k) ** (2 / 7) - (1 - hot_k / critical_k) ** (2 / 7)
    return Listed((cool, cool_k, (hot / cool) ** (1 / span)), source)


def _latent_heat(cas: str, boiling_k: float, curve: Wagner) -> Listed:
    if row := _row(phase_change.phase_change_data_VDI_PPDS_4, cas, "Tc A B C D E"):
        return Listed(phase_change.PPDS12(boiling_k, *row), _cited(_VDI))
    if row := _row(phase_change.phase_change_data_Perrys2_150, cas, "Tc C1 C2 C3 C4"):
        return Listed(dippr.EQ106(boiling_k, *row), _cited(_PERRY))
    return Listed(phase_change.Chen(boiling_k, curve.critical_k, curve.critical_pa), "estimated (Chen)")


def _liquid_heat_capacity(cas: str, at_k: float, critical_k: float, acentric: float, gas_cp: Curve) -> Listed:
    if row := _row(heat_capacity.Cp_data_Perry_Table_153_114, cas, "Tmax A B C D"):
        return Listed(dippr.EQ114(min(at_k, row[0]), critical_k, *row[1:]) / 1e3, _cited(_PERRY))
    if row := _row(heat_capacity.Cp_data_Perry_Table_153_100, cas, "Tmax A B C D E"):
        return Listed(dippr.EQ100(min(at_k, row[0]), *row[1:]) / 1e3, _cited(_PERRY))
    estimate = heat_capacity.Rowlinson_Poling(at_k, critical_k, acentric, gas_cp(at_k))
    return Listed(estimate, "estimated (Rowlinson-Poling)")


def _heating_value(cas: str, atoms: Mapping[str, int], boiling_k: float) -> Listed | None:
    liquid = chemicals.Hfl(cas) if boiling_k > RULES.gas_below_c + ZERO_CELSIUS_K else None
    formation = chemicals.Hfg(cas) if liquid is None else liquid
    if formation is None:
        return None
    heat = -chemicals.combustion_data(dict(atoms), Hf=formation).LHV
    return Listed(heat, _cited("the heat of formation")) if heat > 0 else None


_FIRE_COLUMNS = {
    "lfl": (safety.LFL, safety.LFL_methods),
    "ufl": (safety.UFL, safety.UFL_methods),
    "flash_point_k": (safety.T_flash, safety.T_flash_methods),
    "autoignition_k": (safety.T_autoignition, safety.T_autoignition_methods),
}


def _fire_data(cas: str) -> dict[str, list[Listed]]:
    numbers = {method: _filed_under(method, cas) if method in _STANDARDS else cas for method in _FIRE_SOURCES}
    return {
        column: [
            Listed(read(CASRN=number, method=method), _cited(_FIRE_SOURCES[method]), standard=method in _STANDARDS)
            for method, number in numbers.items()
            if number and method in methods(CASRN=number)
        ]
        for column, (read, methods) in _FIRE_COLUMNS.items()
    }
