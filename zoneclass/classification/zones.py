"""The zone (IEC 60079-10-1, Table D.1)."""

from zoneclass.core.data import read_table
from zoneclass.core.terms import Availability, Dilution, Grade, Zone

_ZONES = {
    (Grade(row["grade"]), Dilution(row["dilution"]), availability): (Zone(row["zone"]), row["negligible"] or None)
    for row in read_table("iec/zones")
    for availability in Availability
    if row["availability"] in (availability, "any")
}


def zone_of(grade: Grade, dilution: Dilution, availability: Availability) -> tuple[Zone, str | None]:
    """The zone, and the inner zone of negligible extent if there is one.

    >>> zone_of(Grade.CONTINUOUS, Dilution.HIGH, Availability.FAIR)
    (<Zone.ZONE_2: '2'>, '0')
    """
    return _ZONES[grade, dilution, availability]
