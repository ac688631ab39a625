"""The hazardous distance of IEC 60079-10-1, from the lines of its Figure D.1."""

from typing import NamedTuple

from zoneclass.core.data import constants, read_table
from zoneclass.core.messages import Message
from zoneclass.core.notes import NoteKind
from zoneclass.core.terms import ReleaseType
from zoneclass.core.working import Formula, Stage, Working
from zoneclass.methods.base import Context, Distance
from zoneclass.release.record import Release

PAST_CHART = NoteKind(
    "past-chart",
    Message(
        "Qc is {qc:.3g} m³/s, past the end of the IEC distance chart ({top:g} m³/s, where it gives "
        "{floor:.1f} m). A release this large should be checked with a dispersion model."
    ),
    review=True,
)

_EXPRESSION = "max({a} × {Qc}^{b}, {shortest})"
_DISTANCE = Formula(Stage.IEC, "r", "m", _EXPRESSION, "Figure D.1", Message("Distance on the chart"))
_FLOOR = Formula(Stage.IEC, "r", "m", _EXPRESSION, "Figure D.1", Message("Distance at the chart's end"))


class Line(NamedTuple):
    """One straight line of the log-log chart."""

    coefficient: float
    exponent: float
    shortest_m: float

    def at(self, qc: float) -> float:
        """The distance in m for a release characteristic in m³/s.

        >>> LINES[ReleaseType.HEAVY].at(1.0)
        9.21
        """
        return max(float(self.coefficient * qc**self.exponent), self.shortest_m)


LINES = {
    ReleaseType(row["release_type"]): Line(float(row["coefficient"]), float(row["exponent"]), float(row["shortest_m"]))
    for row in read_table("iec/distance_lines")
}
TOP_QC = constants("iec/constants")["chart_top_qc"]


def distance(release: Release, context: Context, work: Working) -> Distance:
    """The chart's distance, on the release's line."""
    return on_line(release.qc, release.release_type, work)


def on_line(qc: float, release_type: ReleaseType, work: Working) -> Distance:
    """The chart's distance for a release characteristic ``qc`` in m³/s."""
    line, on_chart = LINES[release_type], min(qc, TOP_QC)
    metres = line.at(on_chart)
    formula = _DISTANCE if qc <= TOP_QC else _FLOOR
    if work.kept:
        work.step(formula, metres, a=line.coefficient, Qc=on_chart, b=line.exponent, shortest=line.shortest_m)
    if qc > TOP_QC:
        return Distance(None, (PAST_CHART(qc=qc, top=TOP_QC, floor=metres),), floor_m=metres)
    return Distance(metres)
