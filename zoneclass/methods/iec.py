"""The hazardous distance of IEC 60079-10-1, from the lines of its Figure D.1."""

from typing import NamedTuple

from zoneclass.core.data import read_table
from zoneclass.core.messages import Message
from zoneclass.core.notes import NoteKind
from zoneclass.core.terms import ReleaseType
from zoneclass.core.working import Formula, Stage, Working
from zoneclass.methods.base import Context, MethodAnswer
from zoneclass.physics.rules import IEC
from zoneclass.release.record import Release

PAST_CHART = NoteKind(
    "past-chart",
    Message(
        "Qc is {qc:.3g} m³/s, past the end of the IEC distance chart ({top:g} m³/s, where it gives "
        "{floor:.1f} m). A release this large should be checked with a dispersion model."
    ),
    review=True,
)

FIGURE_D1 = Message("Figure D.1")
LINE = "max({a} × {Qc}^{b}, {shortest})"
_DISTANCE = Formula(Stage.IEC, "r", "m", LINE, FIGURE_D1, Message("Distance on the chart"))
_FLOOR = Formula(Stage.IEC, "r", "m", LINE, FIGURE_D1, Message("Distance at the chart's end"))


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
        metres: float = self.coefficient * qc**self.exponent
        return metres if metres > self.shortest_m else self.shortest_m

    def record(self, formula: Formula, qc: float, work: Working) -> None:
        """Add a reading of this line to the working."""
        if work.kept:
            work.step(formula, self.at(qc), a=self.coefficient, Qc=qc, b=self.exponent, shortest=self.shortest_m)


LINES = {
    ReleaseType(row["release_type"]): Line(float(row["coefficient"]), float(row["exponent"]), float(row["shortest_m"]))
    for row in read_table("iec/distance_lines")
}
TOP_QC = IEC.chart_top_qc


def distance(release: Release, context: Context, work: Working) -> MethodAnswer:
    """The chart's distance, on the release's line."""
    line, qc = LINES[release.release_type], release.qc
    if qc <= TOP_QC:
        line.record(_DISTANCE, qc, work)
        return MethodAnswer(line.at(qc))
    line.record(_FLOOR, TOP_QC, work)
    return MethodAnswer(None, (PAST_CHART(qc=qc, top=TOP_QC, floor=line.at(TOP_QC)),))
