"""The fields of an equipment list: what the item is, what its nameplate says, and what its place asks for."""

from collections.abc import Mapping
from dataclasses import replace

from zoneclass.core.messages import Message
from zoneclass.equipment.terms import CLASS_LIMITS_C, EPLS
from zoneclass.inputs.glossary import FIELDS, Cautious, Field
from zoneclass.inputs.values.units import Dimension


def _split(text: str) -> tuple[str, ...]:
    return tuple(text.split("|"))


def _titles(owners: str, names: str) -> tuple[str, ...]:
    return tuple(f"{owner} {name}" for owner in _split(owners) for name in _split(names))


def _air(name: str, label: str, meaning: str, spellings: tuple[str, ...]) -> Field:
    return Field(
        name,
        label,
        help=meaning,
        dimension=Dimension.TEMPERATURE,
        unit="°C",
        limits=(-90, 200),
        cautious=Cautious.EITHER,
        spellings=spellings,
    )


_AREA, _ITEM = "|area|zone|required", "equipment|item|ex"

# fmt: off
_FIELDS = (
    replace(FIELDS["tag"], help=Message("The item's identifier."),
            spellings=(*FIELDS["tag"].spellings, "instrument tag", "instrument number", "asset number", "계기번호")),
    replace(FIELDS["description"], help=Message("What the item is.")),
    Field("marking", Message("Ex marking"), default=Message("required"),
          help=Message("The Ex marking as on the nameplate, or its type of protection if other columns hold the rest."),
          spellings=_split("markings|ex code|ex rating|ex protection|ex class|ex classification|ex designation"
                           "|atex marking|atex code|atex rating|iecex marking|atex/iecex marking|equipment marking"
                           "|nameplate marking|certification code|certification marking|protection marking"
                           "|explosion protection|hazardous area rating|ex kennzeichnung"
                           "|방폭 표시|방폭등급|방폭기호|방폭사양")),
    Field("second_marking", Message("Second marking"), help=Message("The marking of another approval.")),
    Field("protection", Message("Type of protection"), help=Message("The item's type of protection, such as Ex d."),
          spellings=(*_titles("|ex", "protection type|protection concept|protection method|protection technique"),
                     *_split("ex technique|ex type|ex concept|ex method|방폭구조|zündschutzart"))),
    Field("equipment_group", Message("Equipment gas group"), help=Message("The gas group that the item is rated for."),
          spellings=_titles(_ITEM, "group|gas group")),
    Field("equipment_class", Message("Equipment temperature class"), help=Message("The item's temperature class."),
          spellings=_titles(_ITEM, "t class|t code")),
    Field("epl", Message("EPL"), help=Message("The item's equipment protection level."),
          spellings=("equipment protection level",)),
    Field("category", Message("ATEX category"), help=Message("The item's ATEX category, such as 2G."),
          everyday_name=True),
    Field("rated_zone", Message("Rated zone"), help=Message("The zone that the item is rated for.")),
    Field("certificate", Message("Certificate"), help=Message("The certificate's number, for its X or U."),
          spellings=_split("certificate number|cert|cert number|ex certificate|ex certificate number|atex certificate"
                           "|iecex certificate|kcs number|인증번호|인증서 번호|방폭 인증번호")),
    Field("second_certificate", Message("Second certificate"), help=Message("The number of another certificate.")),
    _air("rated_ambient", Message("Rated ambient"), Message("The item's own ambient range, if not in the marking."),
         _split("ta|tamb|ta range|tamb range|rated ambient temperature|ambient rating|certified ambient"
                "|사용 주위온도")),
    _air("rated_ambient_min", Message("Lowest rated ambient"), Message("The cold end of the item's own range."),
         _titles("ta|tamb", "min")),
    _air("rated_ambient_max", Message("Highest rated ambient"), Message("The warm end of the item's own range."),
         _titles("ta|tamb", "max")),
    FIELDS["x"],
    FIELDS["y"],
    replace(FIELDS["height"], help=Message("The item's height above the ground; negative in a pit."),
            default=Message("every height"), limits=(-100, 500), cautious=None,
            spellings=_split("z|z coordinate|height above ground|mounting height|높이|설치 높이")),
    replace(FIELDS["room"], help=Message("The room that the item is in, as the register names it.")),
    Field("zone", Message("Zone"),
          help=Message("The zone that the item is in, where that is known. The group and the class may follow."),
          spellings=_split("area zone|ex zone|gas zone|hazardous zone|hazardous area|hazardous area zone"
                           "|zone classification|area classification|hazardous area classification"
                           "|위험장소|폭발위험장소|위험장소 구분|종별")),
    Field("dust_zone", Message("Dust zone"), help=Message("A dust zone that the item is in, which is not checked.")),
    Field("required_epl", Message("Required EPL"), help=Message("The EPL that the area asks for."),
          choices=dict.fromkeys(EPLS, ())),
    Field("gas_group", Message("Gas group"), help=Message("The area's group, not the item's."),
          spellings=(*_titles(_AREA, "gas group|group"), "가스 그룹"),
          choices={"IIA": ("2a",), "IIB": _split("2b|iia/iib|iia/b"), "IIB+H2": ("2b+h2",),
                   "IIC": _split("2c|iib/iic|iib/c|iia/iib/iic|iia/b/c")}),
    Field("temperature_class", Message("Temperature class"), help=Message("The area's class, not the item's."),
          spellings=(*_titles(_AREA, "temperature class|t class|t code"), "온도등급"),
          choices=dict.fromkeys(CLASS_LIMITS_C, ())),
    replace(FIELDS["ambient_temperature"], limits=(-90, 200), cautious=Cautious.EITHER,
            help=Message("The air at the item: one value, or a range such as -25 to 45."),
            spellings=_split("site ambient|area ambient|air temperature|주위 온도")),
    _air("ambient_min", Message("Lowest site ambient"), Message("The coldest air at the item."), ()),
    _air("ambient_max", Message("Highest site ambient"), Message("The warmest air at the item."), ()),
)
# fmt: on

ITEM_FIELDS: Mapping[str, Field] = {each.name: each for each in _FIELDS}
