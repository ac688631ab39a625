"""Every input field, defined once. Columns, options, keywords, the template and the docs derive from it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from enum import Enum

from zoneclass.core.messages import Message
from zoneclass.core.terms import (
    Availability,
    BatteryType,
    Charge,
    Direction,
    GasGroup,
    Grade,
    HoleBasis,
    HoleRange,
    Location,
    Phase,
    ReleaseType,
    VentilationKind,
    Zone,
)
from zoneclass.inputs.values.units import Dimension


class Cautious(Enum):
    """Which end of a range such as ``4-6`` usually gives the larger zone. A limit such as ``max 6`` must state it."""

    HIGH = "high"
    LOW = "low"
    EITHER = "either"  # Both ends matter equally.


@dataclass(frozen=True, slots=True)
class Field:
    """One input. It is a number if it has a ``dimension``, a choice if it has ``choices``, else text.

    ``unit`` is that of a bare number and of ``limits``. ``positive`` excludes zero. ``default`` is in words, for the
    docs. ``spellings`` are column titles besides the name and the label, the Korean one first. ``choices`` maps each
    value to its other spellings. A field with no ``cautious`` end refuses ranges. A range is worked out at both ends,
    unless the field is ``one_way``: every formula is then worse at its cautious end.
    """

    name: str
    label: str
    help: str = ""
    default: str = ""
    dimension: Dimension | None = None
    unit: str = ""
    limits: tuple[float, float] = (0.0, math.inf)
    positive: bool = False
    cautious: Cautious | None = None
    spellings: tuple[str, ...] = field(default=(), hash=False)
    choices: Mapping[str, tuple[str, ...]] = field(default_factory=dict, hash=False)
    everyday_name: bool = False
    one_way: bool = False

    @property
    def titles(self) -> tuple[str, ...]:
        """The column titles that stand for this field, in any case and spacing.

        An ``everyday_name`` is not among them, since registers use that word for columns of their own. It names
        the field only when it is typed exactly.
        """
        return (self.label, *self.spellings) if self.everyday_name else (self.name, self.label, *self.spellings)


def _split(text: str) -> tuple[str, ...]:
    return tuple(text.split("|"))


_D, _HIGH, _LOW = Dimension, Cautious.HIGH, Cautious.LOW
_NO, _YES = _split("n|false|0|아니오|아니요|없음|무"), _split("y|true|1|예|있음|유")

# fmt: off
_FIELDS = (
    Field("tag", Message("Tag"), Message("The source's identifier."),
          spellings=_split("관리번호|tag number|tag id|tag name|equipment tag|equipment tag number|equipment number"
                           "|equipment id|source id|source tag|source number|release source id|release id|item tag"
                           "|source of release number|id|태그|태그번호|설비번호|기기번호|장치번호|누출원 번호")),
    Field("description", Message("Description"), Message("What and where the source is."),
          spellings=_split("설비 및 공정|equipment name|equipment description|source description|service description"
                           "|item description|설비명|기기명|장치명|설명")),
    Field("substance", Message("Substance"),
          Message("A name, formula, CAS number or Korean name, or a mixture by volume: methane 90%, ethane 10%."),
          Message("required"),
          spellings=_split("인화성물질|fluid|process fluid|service fluid|fluid name|fluid handled|flammable substance"
                           "|flammable material|substance name|hazardous substance|medium|process medium|chemical"
                           "|process material|process substance|process gas|process stream|material handled"
                           "|released substance|flammable substance name|flammable substance reference"
                           "|flammable material reference|flammable substance number|substance reference|chemical name"
                           "|물질|물질명|유체|유체명|취급물질|취급유체|가연성물질|위험물질|화학물질")),
    Field("pressure", Message("Pressure"), Message("The operating pressure behind the leak, or saturated."),
          Message("required for a leak"), _D.PRESSURE, "barg", (-1.01325, 5000), cautious=_HIGH,
          spellings=_split("내부 압력|internal pressure|line pressure|release pressure|temperature and pressure|압력"
                           "|공정압력|취급압력|사용압력")),
    Field("temperature", Message("Temperature"), Message("The operating temperature of the fluid."),
          Message("ambient"), _D.TEMPERATURE, "°C", (-270, 1500), cautious=_HIGH,
          spellings=_split("내부 온도|fluid temperature|internal temperature|release temperature"
                           "|temperature and pressure|온도|공정온도|취급온도|사용온도")),
    Field("hole", Message("Hole diameter"), Message("The diameter of the leak."),
          Message("from item"), _D.LENGTH, "mm", (0, 2000), True, _HIGH,
          _split("누출공 직경|hole size|leak diameter|leak size|leak hole|leak hole diameter|leak hole size"
                 "|release diameter|release hole size|release hole diameter|equivalent hole diameter|orifice diameter"
                 "|orifice size|누출공|누출공 크기|누출공 지름|누출구 직경|누출직경")),
    Field("hole_area", Message("Hole area"), Message("The cross-section of the leak, instead of its diameter."),
          Message("from item"), _D.AREA, "mm²", (0, 3e6), True, _HIGH,
          _split("누출공 면적|leak area|leak hole area|hole cross section|hole cross sectional area|leak cross section"
                 "|orifice area|hole|hole size|leak size|누출면적|누출단면적|누출공 단면적|누출구 면적|누출공"
                 "|누출공 크기")),
    Field("item", Message("Item"), Message("The equipment (flange, valve stem, pump seal...); it sets the hole."),
          spellings=_split("누출원|item type|source type|component|component type|source of release|leak source"
                           "|누출원 종류|누출부위")),
    Field("quantity", Message("Quantity"),
          Message("How many such sources the row stands for. Continuous and primary ones add up in a room."),
          "1", _D.COUNT, "", (1, 1e6), cautious=_HIGH,
          spellings=_split("수량|qty|q'ty|qnty|count|number off|number of sources|number of items|number of components"
                           "|number of leak points|number of leak sources|number of release sources|number of points"
                           "|number of valves|number of flanges|number of fittings|number of joints|component count"
                           "|item count|source count|parts count|anzahl|aantal|cantidad|quantité|quantità|quantidade"
                           "|数量|개수|갯수|개소|개소수|누출원 수|누출원 수량")),
    Field("hole_basis", Message("Hole basis"),
          Message("Whether the item's opening can grow."), Message("eroding"), spellings=_split("누출공 조건"),
          choices={HoleBasis.STABLE: _split("not expanding|안정|비확대"),
                   HoleBasis.ERODING: _split("erosion|expanding|may expand|침식|부식|확대"),
                   HoleBasis.SEVERE: _split("blow out|severe failure|심각|파열")}),
    Field("hole_range", Message("Hole range"),
          Message("Where in the range of Table B.1 the item's hole lies. The middle is geometric."), Message("high"),
          spellings=_split("누출공 범위|hole size range"),
          choices={HoleRange.LOW: _split("lower|min|minimum|bottom|하한|하"),
                   HoleRange.MIDDLE: _split("mid|medium|mean|중간|중"),
                   HoleRange.HIGH: _split("upper|max|maximum|top|상한|상")}),
    Field("grade", Message("Grade"), Message("How often the source releases."), Message("secondary"),
          spellings=_split("누출등급|grade of release|release grade|leak grade|등급|누출원 등급"),
          choices={Grade.CONTINUOUS: _split("c|cont|연속|연속누출|continuo|continu|contínuo|ständig|kontinuierlich"),
                   Grade.PRIMARY: _split("p|pri|prim|1차|1차누출|일차|primario|primário|primaire"),
                   Grade.SECONDARY: _split("s|sec|2차|2차누출|이차|secundario|secundário|secondaire")}),
    Field("phase", Message("Phase"),
          Message("The state of the fluid behind the leak."), Message("from the vapour pressure"),
          spellings=_split("물질 상태|state|fluid state|fluid phase|physical state|gas/liquid|상|상태|성상"),
          choices={Phase.GAS: _split("g|v|vapour|vapor|vap|기체|가스|증기|기상"),
                   Phase.LIQUID: _split("l|liq|lg|liquefied|liquefied gas|two phase|2 phase|g/l|l/g|v/l|l/v|gas/liquid"
                                        "|liquid/gas|액체|액상|액화가스")}),
    Field("release_type", Message("Release type"),
          Message("The line of the distance chart. A jet that hits something is "
                  "diffusive."), Message("from the flow and the gas"),
          spellings=_split("누출 유형|type of release|누출형태"),
          choices={ReleaseType.JET: _split("sonic jet|제트"),
                   ReleaseType.DIFFUSIVE: _split("diffuse|impinged|impinged jet|확산"),
                   ReleaseType.HEAVY: _split("heavy gas|dense|무거운 가스|중가스")}),
    Field("cd", Message("Discharge coefficient"), Message("0.50-0.75 for a sharp hole, 0.95-0.99 for a rounded one."),
          "1.0", _D.NUMBER, "", (0, 1), True, _HIGH, _split("누출계수|유출계수|배출계수")),
    Field("k", Message("Safety factor"), Message("The factor on the LFL; smaller is more cautious."),
          Message("1.0; 0.5 for blends of varying composition"), _D.NUMBER, "", (0, 1), True, _LOW,
          _split("안전계수|k factor")),
    Field("release_rate", Message("Release rate"),
          Message("The vapour from a vent or relief valve, by mass or by volume (m³/h, "
                  "Nm³/h, scfm); replaces the hole."),
          "", _D.RELEASE_RATE, "kg/s", (0, 1e4), True, _HIGH,
          _split("누출률|vent rate|leak rate|mass release rate|leakage rate|emission rate|gas release rate"
                 "|volume release rate|volumetric release rate|누출율")),
    Field("fill_rate", Message("Fill rate"),
          Message("The flow of liquid into a tank, by volume or by mass; it gives the rate of the tank's vent."),
          "", _D.FILL_RATE, "m³/h", (0, 1e5), True, _HIGH,
          _split("충전 유량|filling rate|tank fill rate|tank filling rate|max fill rate|max filling rate|pump in rate"
                 "|liquid inflow|입고 유량|주입 유량|충전 속도")),
    Field("relief_orifice", Message("Relief orifice"),
          Message("A relief valve's orifice: its area, or its API 526 letter. It is taken "
                  "to leak through a tenth of this."),
          "", _D.AREA, "mm²", (0, 3e6), True, _HIGH,
          _split("안전밸브 오리피스|relief valve orifice|psv orifice|prv orifice|srv orifice|orifice|orifice letter"
                 "|orifice designation|api orifice|api 526 orifice|api letter|relief orifice area"
                 "|relief valve orifice area|psv orifice area|psv orifice size|오리피스")),
    Field("relief_rate", Message("Relieving rate"),
          Message("What a relief valve discharges to the air here when it lifts, by mass or by volume."),
          "", _D.RELEASE_RATE, "kg/s", (0, 1e4), True, _HIGH,
          _split("분출 용량|relief load|relieving load|relief capacity|relieving capacity|relief flow|relieving flow"
                 "|relief flow rate|relieving flow rate|required relief rate|required relieving rate|psv capacity"
                 "|psv rated capacity|lift rate|분출량|소요 분출량|배출 용량|정격 배출 용량")),
    Field("evaporating_fraction", Message("Evaporating fraction"),
          Message("The share of a liquid leak that becomes vapour."),
          Message("computed"), _D.FRACTION, "", (0, 1), True, _HIGH,
          spellings=_split("증발 비율")),
    Field("pool_area", Message("Pool area"), Message("The area of a pool, sump or open surface."),
          Message("computed"), _D.AREA, "m²", (0, 1e6), True, _HIGH,
          _split("액면 면적|surface area|sump area|풀 면적|증발면적")),
    Field("spill_duration", Message("Spill duration"), Message("How long a liquid leaks before it is stopped."),
          "10", _D.TIME, "min", (0, 1e6), True, _HIGH, _split("누출 지속시간|leak duration|누출시간")),
    Field("mist", Message("Mist"),
          Message("Whether to zone the spray of a liquid that is 15 K or more below its flash point."),
          Message("the row is for review"), spellings=_split("미스트|flammable mist|mist hazard|zone mist|미스트 여부"),
          choices={"no": _NO, "yes": _YES}),
    Field("location", Message("Location"), Message("Whether the source is in the open or in a building."),
          Message("indoor if a room or a ventilation rate is given, else outdoor"),
          spellings=_split("옥내/옥외|indoor/outdoor|outdoor/indoor|in/out|inside/outside|실내/실외|옥내외|실내외"
                           "|옥내외 구분"),
          choices={Location.OUTDOOR: _split("outdoors|outside|out|o|open|open air|옥외|실외"),
                   Location.INDOOR: _split("indoors|inside|in|i|enclosed|옥내|실내")}),
    Field("height", Message("Height"), Message("The height of the source above the ground."),
          "0", _D.LENGTH, "m", (0, 500), cautious=_LOW,
          spellings=_split("누출 높이|release height|source height|height above ground|높이")),
    Field("direction", Message("Direction"),
          Message("Where the leak points. A level or upward jet clears the ground at a lower height."), Message("any"),
          spellings=_split("누출 방향|release direction|leak direction|jet direction|discharge direction"
                           "|vent direction|release orientation|jet orientation|분출 방향|방출 방향|방향"),
          choices={Direction.LEVEL: _split("horizontal|horiz|horizontally|수평"),
                   Direction.UP: _split("upward|upwards|vertical up|vertically up|상향|상방|위"),
                   Direction.DOWN: _split("downward|downwards|vertical down|vertically down|하향|하방"),
                   Direction.ANY: _split("all|unknown|임의")}),
    Field("obstructed", Message("Obstructed"), Message("Whether plant or walls hinder the wind."), Message("no"),
          spellings=_split("장애물|congested|obstruction|장애물 유무"),
          choices={"no": (*_NO, "unobstructed", "open"), "yes": (*_YES, "obstructed", "congested")}),
    Field("air_speed", Message("Air speed"), Message("The ventilation velocity at the source."),
          Message("Table C.1 outdoors; air flow / section indoors"), _D.SPEED, "m/s", (0, 50), True, _LOW,
          _split("환기속도|ventilation velocity|air velocity|uw")),
    Field("wind", Message("Wind"), Message("The wind speed for Step 3 and the surrogate."),
          Message("the worst weight, 1.42"), _D.SPEED, "m/s", (0, 100), cautious=_HIGH,
          spellings=_split("풍속|wind speed")),
    Field("room", Message("Room"), Message("The room's name. Sources in one room add up."),
          spellings=_split("실 이름|room name|enclosure|실명|구획")),
    Field("room_volume", Message("Room volume"), Message("The room's free volume."),
          "", _D.VOLUME, "m³", (0, 1e8), True, _LOW,
          _split("실 체적|enclosure volume|building volume|실내 체적|실내 부피")),
    Field("room_section", Message("Room section"), Message("The room's cross-section across the air flow."),
          Message("volume^(2/3)"), _D.AREA, "m²", (0, 1e6), True, _HIGH, _split("실 단면적|room cross section")),
    Field("ach", Message("Air changes"), Message("The room's air changes per hour."),
          "", _D.AIR_CHANGES, "1/h", (0, 1e4), cautious=_LOW,
          spellings=_split("환기횟수|air change|air change rate|air changes per hour|ventilation rate|환기율")),
    Field("air_flow", Message("Air flow"), Message("The air flow through the room, instead of its air changes."),
          "", _D.VOLUME_RATE, "m³/s", (0, 1e5), cautious=_LOW,
          spellings=_split("환기량|air flow rate|ventilation flow|ventilation flow rate|ventilation rate|환기유량"
                           "|풍량")),
    Field("ventilation", Message("Ventilation"),
          Message("What moves the room's air. Natural ventilation is never good."),
          Message("natural if openings are given"),
          spellings=_split("환기 방식|ventilation type|ventilation method|ventilation mode|환기 종류|환기 형식"
                           "|환기 방법|환기"),
          choices={VentilationKind.NATURAL: _split("n|nv|nat|natural ventilation|naturally ventilated|자연|자연환기"),
                   VentilationKind.FORCED: _split("a|ag|al|artificial|artificial general|artificial local|mechanical"
                                                  "|mech|mv|fan|forced ventilation|mechanical ventilation"
                                                  "|artificial ventilation|강제|강제환기|기계환기")}),
    Field("inlet_area", Message("Inlet area"), Message("The free area of the room's air inlets."),
          "", _D.AREA, "m²", (0, 1e4), True, _LOW,
          _split("급기구 면적|air inlet area|inlet opening area|inlet opening|inlet free area|low level opening"
                 "|lower opening|lower opening area|inlet louvre area|inlet louver area|흡기구 면적")),
    Field("outlet_area", Message("Outlet area"), Message("The free area of the room's air outlets."),
          "", _D.AREA, "m²", (0, 1e4), True, _LOW,
          _split("배기구 면적|air outlet area|outlet opening area|outlet opening|outlet free area|high level opening"
                 "|upper opening|upper opening area|outlet louvre area|outlet louver area")),
    Field("stack_height", Message("Stack height"), Message("The height between the centres of inlet and outlet."),
          "", _D.LENGTH, "m", (0, 200), cautious=_LOW,
          spellings=_split("개구부 높이 차|height between openings|opening height difference|개구부 높이차")),
    Field("outside_temperature", Message("Outside temperature"),
          Message("The air outside the room, on a warm day. State the room's own as the ambient temperature too."),
          "", _D.TEMPERATURE, "°C", (-70, 100), cautious=_HIGH,
          spellings=_split("외기 온도|outdoor temperature|outside air temperature|outdoor air temperature|외부 온도")),
    Field("outside_wind", Message("Outside wind"),
          Message("The wind that is exceeded nearly all the time. Give it only for openings on different walls."),
          "", _D.SPEED, "m/s", (0, 50), cautious=_LOW,
          spellings=_split("외기 풍속|outside wind speed|outdoor wind speed")),
    Field("pressure_coefficient", Message("Pressure coefficient"),
          Message("ΔCp between inlet and outlet: about 0.1 for a sheltered building, and 1 for an exposed one."),
          "0.1", _D.NUMBER, "", (0, 3), cautious=_LOW, spellings=_split("풍압계수 차|δcp|delta cp")),
    Field("opening_cd", Message("Opening coefficient"),
          Message("The openings' Cd: 0.62 if plain, 0.5 with a screen, 0.4 for a louvre."),
          "0.4", _D.NUMBER, "", (0, 1), True, _LOW,
          _split("개구부 유량계수|opening discharge coefficient|louvre cd|louver cd")),
    Field("mixing_factor", Message("Mixing factor"), Message("1 for a well-mixed room, up to 5 for poor mixing."),
          "5", _D.NUMBER, "", (1, 5), cautious=_HIGH, spellings=_split("환기효율계수|ventilation efficiency factor|f")),
    Field("availability", Message("Availability"), Message("How dependable the ventilation is."),
          Message("good outdoors, fair indoors"),
          spellings=_split("환기 이용도|ventilation availability|availability of ventilation"),
          choices={Availability.GOOD: _split("g|우수"), Availability.FAIR: _split("f|양호"),
                   Availability.POOR: _split("p|미흡")}),
    Field("ambient_temperature", Message("Ambient temperature"), Message("The temperature of the air."),
          "20", _D.TEMPERATURE, "°C", (-70, 100), cautious=_HIGH,
          spellings=_split("주위 온도|air temperature|대기온도")),
    Field("lfl", Message("LFL"), Message("The lower flammable limit, by volume or by mass (g/m³)."),
          Message("the substance's"), _D.FLAMMABLE_LIMIT, "vol%", (0.1, 100), cautious=_LOW,
          spellings=_split("폭발하한|lel|lower flammable limit|lower explosive limit|lower explosion limit"
                           "|lower flammability limit|인화하한|폭발하한계|폭발하한값")),
    Field("molar_mass", Message("Molar mass"), Message("The molar mass of the gas or vapour."),
          Message("the substance's"), _D.MOLAR_MASS, "kg/kmol", (1, 1000),
          spellings=_split("분자량|molecular weight|mw|mol wt")),
    Field("gamma", Message("Heat capacity ratio"), Message("Cp/Cv of the gas."),
          Message("the substance's"), _D.NUMBER, "", (1.001, 1.67), cautious=_HIGH,
          spellings=_split("비열비|γ|cp/cv|specific heat ratio|polytropic index|polytropic index γ"
                           "|polytropic index of adiabatic expansion|polytropic index of adiabatic expansion γ")),
    Field("z", Message("Compressibility"), Message("The gas's Z behind the leak."),
          Message("from an equation of state, at most 1"), _D.NUMBER, "", (0.05, 3), cautious=_LOW,
          spellings=_split("압축계수|compressibility factor|z factor|압축인자")),
    Field("liquid_density", Message("Liquid density"), Message("The density of the liquid."),
          Message("the substance's"), _D.DENSITY, "kg/m³", (30, 5000), cautious=_HIGH, spellings=_split("액체 밀도")),
    Field("flash_point", Message("Flash point"), Message("The liquid's closed-cup flash point."),
          Message("the substance's"), _D.TEMPERATURE, "°C", (-270, 500), cautious=_LOW,
          spellings=_split("인화점|flash point temperature|flash temperature|fp|flammpunkt|point d'éclair|vlampunt"
                           "|punto de inflamación|ponto de fulgor|punto di infiammabilità|闪点|閃點|引火点|인화 온도")),
    Field("boiling_point", Message("Boiling point"), Message("The boiling point at atmospheric pressure."),
          Message("the substance's"), _D.TEMPERATURE, "°C", (-270, 800), cautious=_LOW,
          spellings=_split("끓는점|boiling temperature|normal boiling point|initial boiling point|boiling range|ibp"
                           "|nbp|비점|bp|초기 끓는점")),
    Field("vapour_pressure", Message("Vapour pressure"),
          Message("The liquid's vapour pressure at its temperature, or as in 10 kPa at 20 "
                  "°C. Absolute unless marked gauge."),
          Message("the substance's"), _D.VAPOUR_PRESSURE, "kPa", (0, 1e5), cautious=_HIGH,
          spellings=_split("증기압|true vapour pressure|saturated vapour pressure|reid vapour pressure|tvp|rvp|dvpe|vp"
                           "|포화증기압")),
    Field("gas_group", Message("Gas group"), Message("The equipment group."), Message("the substance's"),
          spellings=_split("가스 그룹|equipment group|explosion group|폭발등급"),
          choices={GasGroup.IIA: _split("2a"), GasGroup.IIB: _split("2b"), GasGroup.IIC: _split("2c|iib+h2")}),
    Field("autoignition", Message("Autoignition temperature"), Message("It sets the temperature class."),
          Message("the substance's"), _D.TEMPERATURE, "°C", (0, 1000), cautious=_LOW,
          spellings=_split("발화온도|ait|ignition temperature|자연발화온도|발화점")),
    Field("cells", Message("Cells"),
          Message("The cells of a stationary battery: of one block if blocks are given, and otherwise of one string."),
          "", _D.COUNT, "", (1, 1e6), cautious=_HIGH,
          spellings=_split("셀 수|number of cells|cell count|cells per string|total cells|battery cells|셀 수량"
                           "|셀 개수")),
    Field("blocks", Message("Blocks"),
          Message("The blocks in one string of a battery. A 12 V lead block has six cells."),
          "", _D.COUNT, "", (1, 1e5), cautious=_HIGH,
          spellings=_split("블록 수|number of blocks|block count|blocks per string|number of blocks per string"
                           "|monoblocs|number of monoblocs|monoblocks|batteries|number of batteries|battery count"
                           "|batteries per string|battery quantity|battery qty|battery blocks|블록 수량|축전지 수량"
                           "|배터리 수량|축전지 수|배터리 수")),
    Field("strings", Message("Strings"), Message("The strings of a battery, in parallel."),
          "1", _D.COUNT, "", (1, 1e4), cautious=_HIGH,
          spellings=_split("스트링 수|number of strings|string count|parallel strings|strings in parallel"
                           "|battery strings|banks|number of banks|battery banks|병렬 수|조 수")),
    Field("cells_per_vent", Message("Cells per vent"),
          Message("How many cells share one vent: 6 in a 12 V lead block, 1 for single cells."),
          Message("as many as a block of that capacity can have, up to 6"), _D.COUNT, "", (1, 1000), cautious=_HIGH,
          spellings=_split("배기구당 셀 수|cells per block|cells per monobloc|cells per battery|블록당 셀 수")),
    Field("capacity", Message("Cell capacity"), Message("The capacity of one cell: C10 for lead, C5 for NiCd."),
          "", _D.CHARGE, "Ah", (0, 1e5), True, _HIGH,
          _split("셀 용량|battery capacity|rated capacity|nominal capacity|c10 capacity|capacity c10|c10|축전지 용량"
                 "|배터리 용량|용량")),
    Field("battery_type", Message("Battery type"),
          Message("Vented lead, valve-regulated lead, or vented NiCd."), Message("vented"),
          spellings=_split("축전지 종류|cell type|battery technology|battery chemistry|배터리 종류|축전지 형식"),
          choices={BatteryType.VENTED: _split("flooded|vented lead|vented lead acid|flooded lead acid|lead acid|wet"
                                              "|opzs|ogi|groe|ocsm|tubular|tubular lead acid|flooded tubular|planté"
                                              "|plante|vla|벤트형|개방형"),
                   BatteryType.VRLA: _split("agm|gel|valve regulated|valve regulated lead acid|sealed|sealed lead acid"
                                            "|sla|opzv|ogiv|smf|sealed maintenance free|vrla agm|vrla gel|agm vrla"
                                            "|gel vrla|vrla smf|smf vrla|tubular gel|밀폐형"),
                   BatteryType.NICD: _split("nickel cadmium|vented nicd|vented nickel cadmium|nicd pocket plate|nicad"
                                            "|니켈카드뮴")}),
    Field("charge", Message("Charge"),
          Message("The harder of the ways in which the battery is charged."), Message("boost"),
          spellings=_split("충전 방식|charge mode|charging mode|charging|charge type|charge regime|충전 모드"),
          choices={Charge.FLOAT: _split("float charge|floating|trickle|부동|부동충전"),
                   Charge.BOOST: _split("boost charge|float/boost|equalise|equalize|equalising|equalizing|균등"
                                        "|균등충전|급속충전")}),
    Field("x", Message("X"), Message("The position on the plot plan, east."),
          "", _D.LENGTH, "m", (-1e8, 1e8), spellings=_split("X 좌표|easting|x coordinate")),
    Field("y", Message("Y"), Message("The position on the plot plan, north."),
          "", _D.LENGTH, "m", (-1e8, 1e8), spellings=_split("Y 좌표|northing|y coordinate")),
    Field("footprint_diameter", Message("Footprint diameter"),
          Message("The diameter of a round tank, bund or pit, centred on x and y. The zone is measured from its edge."),
          Message("a point"), _D.LENGTH, "m", (0, 2000), True, _HIGH, spellings=_split("바닥 형상 직경")),
    Field("footprint_length", Message("Footprint length"),
          Message("The length of a rectangular tank, bund or pit, centred on x and y."),
          Message("a point"), _D.LENGTH, "m", (0, 2000), True, _HIGH, spellings=_split("바닥 형상 길이")),
    Field("footprint_width", Message("Footprint width"), Message("The width of that rectangle."),
          "", _D.LENGTH, "m", (0, 2000), True, _HIGH, spellings=_split("바닥 형상 폭")),
    Field("footprint_angle", Message("Footprint angle"),
          Message("The angle of the rectangle's length, anticlockwise from east."), "0", _D.ANGLE, "°", (-360, 360),
          spellings=_split("바닥 형상 각도")),
    Field("footprint_height", Message("Footprint height"),
          Message("How far the tank's shell or the bund's wall rises above the height."),
          "0", _D.LENGTH, "m", (0, 200), spellings=_split("바닥 형상 높이")),
    Field("footprint_depth", Message("Footprint depth"),
          Message("How far the pit reaches below the ground."), "0", _D.LENGTH, "m", (0, 200), cautious=_HIGH,
          spellings=_split("바닥 형상 깊이")),
    Field("declared_zone", Message("Declared zone"),
          Message("The zone that the engineer states, in place of the calculated one."),
          spellings=_split("지정 위험장소"),
          choices=dict.fromkeys(Zone, ())),
    Field("declared_extent", Message("Declared extent"),
          Message("The extent that the engineer states, or the word room for the whole room."),
          "", _D.LENGTH, "m", (0, 1000), spellings=_split("지정 범위")),
    Field("declared_outer_extent", Message("Declared outer extent"),
          Message("The extent that the engineer states for the outer zone of a pair such as 1+2."),
          "", _D.LENGTH, "m", (0, 1000), spellings=_split("지정 외곽 범위")),
    Field("typical", Message("Typical"),
          Message("The name of a ready-made declaration, such as general/tank-interior."),
          spellings=_split("표준 사례|zone typical|typical name")),
    Field("reason", Message("Decision reason"),
          Message("Why the engineer decided so. With decided_by and no declaration, it accepts the row's review."),
          spellings=_split("결정 사유|reason for decision|reason for the decision"), everyday_name=True),
    Field("decided_by", Message("Decided by"), Message("Who made the decision."), spellings=_split("결정자")),
)
# fmt: on

# Two formulas pull opposite ways in most fields: faster air dilutes more and evaporates more, and a warmer room has a
# stronger draught and more vapour. In these fields they don't, or only one end of a range has a meaning.
_ONE_WAY = _split(
    "quantity|k|release_rate|relief_rate|fill_rate|mixing_factor|lfl|flash_point|boiling_point|vapour_pressure"
    "|autoignition|cells|blocks|strings|cells_per_vent|capacity|footprint_diameter|footprint_length|footprint_width"
    "|footprint_depth"
)

FIELDS: Mapping[str, Field] = {each.name: replace(each, one_way=each.name in _ONE_WAY) for each in _FIELDS}

LEAK_FIELDS = frozenset(
    {
        "hole",
        "hole_area",
        "item",
        "release_rate",
        "pool_area",
        "fill_rate",
        "relief_orifice",
        "relief_rate",
        "cells",
        "blocks",
    }
)
"""The fields that say how much leaks."""

BATTERY_FIELDS = ("cells", "blocks", "strings", "cells_per_vent", "capacity", "battery_type", "charge")

OPENING_FIELDS = (
    "inlet_area",
    "outlet_area",
    "stack_height",
    "outside_temperature",
    "outside_wind",
    "pressure_coefficient",
    "opening_cd",
)
"""The fields from which a room's natural ventilation is worked out."""

ROOM_FIELDS = (
    "room_volume",
    "room_section",
    "ach",
    "air_flow",
    "mixing_factor",
    "availability",
    "ventilation",
    *OPENING_FIELDS,
)
"""The fields that describe a room, and so must agree among the sources that share one."""

SHARED_IN_A_ROOM = frozenset({*ROOM_FIELDS, "ambient_temperature"})
"""The fields that the site config may give for a room. A range in one is at the same end for all the room's sources."""

ROOM_SIGNS = ("room", "room_volume", "ach", "air_flow", "inlet_area", "outlet_area")
"""The fields that only a source in a room has. Any of them puts a source with no location indoors."""

FOOTPRINT_FIELDS = tuple(name for name in FIELDS if name.startswith("footprint_"))

DECLARING_FIELDS = ("declared_zone", "declared_extent", "declared_outer_extent", "typical")
"""The fields with which the engineer states a zone."""

DECISION_FIELDS = (*DECLARING_FIELDS, "reason", "decided_by")

FREE_TEXT = frozenset({"tag", "description", "reason", "decided_by"})
"""The fields whose text is kept as it is typed."""

YES_OR_NO = ("obstructed", "mist")
"""The fields that a ``ReleaseSource`` holds as a bool."""

UNIT_REQUIRED = frozenset({"pressure", "hole", "hole_area", "relief_orifice"})
"""The fields whose bare numbers in a register are errors, not numbers in the default unit."""
