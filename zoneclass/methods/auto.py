"""``auto``: the longest of three candidates, which are the chart, the jet and the tables.

The surrogate counts once, as the jet's distance on the ground. Any further method counts with its own figure.
"""

from collections.abc import Mapping

from zoneclass.core.messages import Message
from zoneclass.core.terms import Method, ReleaseType
from zoneclass.core.working import NO_WORKING, OUR_RULE, Formula, Stage, Working
from zoneclass.methods import iec, three_step
from zoneclass.methods.base import MethodAnswer
from zoneclass.methods.catalogue import METHODS
from zoneclass.methods.distances import Candidate, Cylinder, Rule
from zoneclass.methods.height import coldness, counted_height
from zoneclass.release.record import Release

FADED = Rule("chart-faded", Message("the IEC chart, between its heavy and diffusive lines"))
BELOW_SONIC = Rule("chart-below-sonic", Message("the IEC chart's value just below sonic pressure"))
CHART_END = Rule("chart-end", Message("the IEC chart's last value"))
CHART_EXTENDED = Rule("chart-extended", Message("the IEC chart's lines, continued past its end"))
OPEN_LIQUID = Rule("open-liquid", Message("the least distance around a tank vent, an open surface or a pool"))
TABLES_EDGE = Rule("tables-edge", Message("the three-step tables' last value"))

_EXTENDED = Formula(Stage.IEC, "r", "m", iec.LINE, OUR_RULE, Message("Distance on the line, continued"))
_SUBSONIC_QC = Formula(Stage.IEC, "Qc", "m³/s", "", "B.4", Message("Release characteristic just below sonic pressure"))
_DIFFUSIVE = Formula(Stage.IEC, "D", "m", iec.LINE, iec.FIGURE_D1, Message("Distance on the diffusive line"))
_HEAVY = Formula(Stage.IEC, "H", "m", iec.LINE, iec.FIGURE_D1, Message("Distance on the heavy line"))
_POOL = Formula(Stage.IEC, "Hp", "m", iec.LINE, iec.FIGURE_D1, Message("The pool's vapour on the heavy line"))
_HEAVY_SHARE = Formula(
    Stage.IEC,
    "sh",
    "",
    "{hv} × (1 - (1 - {c}) × min(1, {h} / {D}))",
    OUR_RULE,
    Message("Share of the heavy line at this height"),
)
_BETWEEN = Formula(
    Stage.IEC, "r", "m", "max({Hp}, {D} + {sh} × ({H} - {D}))", OUR_RULE, Message("Distance between the two lines")
)
_WEIGHTED = Formula(
    Stage.THREE_STEP, "r", "m", "({wg} + {c} × (1 - {wg})) × {r}", OUR_RULE, Message("The tables, faded with height")
)

_HEAVY_LINE, _DIFFUSIVE_LINE = iec.LINES[ReleaseType.HEAVY], iec.LINES[ReleaseType.DIFFUSIVE]
_CHART, _JET, _TABLES = Method.IEC, Method.JET, Method.THREE_STEP
_FURTHER_METHODS = [method for method in METHODS if method not in (_CHART, _JET, _TABLES, Method.SURROGATE)]


def candidates(
    release: Release, answers: Mapping[Method, MethodAnswer], work: Working, raised_to_m: float = 0.0
) -> list[Candidate]:
    """The candidates at the source's height, or at another. The chart's comes first, and is always there."""
    of_jet, tables, height_m = answers[_JET], answers[_TABLES], raised_to_m or counted_height(release)
    jet = of_jet.jet
    found = [_chart(release, height_m, jet is None, work)]
    if jet and of_jet.candidate:
        found.append(jet.at(height_m, NO_WORKING) if raised_to_m else of_jet.candidate)
        on_ground = tables.contribution_m
        if on_ground and three_step.counts_under_auto(release):
            weight = jet.ground_weight(height_m)
            metres = (weight + jet.coldness * (1 - weight)) * on_ground
            if height_m and work.kept:
                work.step(_WEIGHTED, metres, wg=weight, c=jet.coldness, r=on_ground)
            rule = METHODS[_TABLES].rule if tables.metres else TABLES_EDGE
            found.append(Candidate(metres, rule, _TABLES))
    for method in _FURTHER_METHODS:
        if own := answers[method].metres:
            found.append(Candidate(own, METHODS[method].rule, method))
    return found


def longest(found: list[Candidate]) -> Candidate:
    """The longest candidate. Around an upward vent, the others are a floor under its cylinder, above and sideways."""
    winner = found[0]
    for each in found:
        if each.metres > winner.metres:
            winner = each
    for jet in found:
        if jet.cylinder:
            floor = max(other.metres for other in found if other is not jet)
            side, up, down = jet.cylinder
            return winner._replace(cylinder=Cylinder(max(side, floor), max(up, floor), down))
    return winner


def _chart(release: Release, height_m: float, no_jet: bool, work: Working) -> Candidate:
    """The chart's candidate. Past the chart's end it keeps its last value, or goes on if no jet can take over."""
    qc, rule = release.qc, METHODS[_CHART].rule
    if qc > iec.TOP_QC:
        qc, rule = (qc, CHART_EXTENDED) if no_jet else (iec.TOP_QC, CHART_END)
    line = iec.LINES[release.release_type]
    metres = line.at(qc)
    if rule is CHART_EXTENDED:
        line.record(_EXTENDED, qc, work)

    if release.source.release_type is None and release.subsonic_qc is None:
        if (between := _between_the_lines(release, qc, height_m, work)) is not None:
            metres, rule = between, FADED if release.qc <= iec.TOP_QC else rule
    elif (slower := below_sonic(release, height_m, NO_WORKING)) > metres:
        metres, rule = slower, BELOW_SONIC
        if work.kept:
            below_sonic(release, height_m, work)
    if release.open_liquid and metres < _HEAVY_LINE.shortest_m:
        metres, rule = _HEAVY_LINE.shortest_m, OPEN_LIQUID
    return Candidate(metres, rule, _CHART)


def below_sonic(release: Release, height_m: float, work: Working) -> float:
    """The chart's distance for a sonic leak's hole just below sonic pressure, where a longer line is the default.

    It is 0 for any other release, and where the line is stated.
    """
    if release.subsonic_qc is None or release.source.release_type is not None:
        return 0.0
    qc = min(release.subsonic_qc, iec.TOP_QC)
    if work.kept:
        work.step(_SUBSONIC_QC, qc, γ=release.substance.gamma)
    if (between := _between_the_lines(release, qc, height_m, work)) is not None:
        return between
    line, formula = (_HEAVY_LINE, _HEAVY) if release.heaviness else (_DIFFUSIVE_LINE, _DIFFUSIVE)
    line.record(formula, qc, work)
    return line.at(qc)


def _between_the_lines(release: Release, qc: float, height_m: float, work: Working) -> float | None:
    """The distance of slow, heavy vapour above the ground; None where the default line holds as it is.

    The heavy line is for vapour that spreads over a surface, so it fades to the diffusive line with height. It
    doesn't fade for cold gas, or for the vapour of a pool.
    """
    if not release.heaviness:
        return None
    cold = coldness(release)
    if release.heaviness == 1 and (not height_m or release.pool_share == 1 or cold == 1):
        return None
    heavy, diffusive, pool_qc = _HEAVY_LINE.at(qc), _DIFFUSIVE_LINE.at(qc), min(release.pool_share * release.qc, qc)
    pool = _HEAVY_LINE.at(pool_qc) if pool_qc else 0.0
    share = release.heaviness * (1 - (1 - cold) * min(height_m / diffusive, 1.0))
    metres = max(pool, diffusive + share * (heavy - diffusive))
    if work.kept:
        _DIFFUSIVE_LINE.record(_DIFFUSIVE, qc, work)
        _HEAVY_LINE.record(_HEAVY, qc, work)
        if pool:
            _HEAVY_LINE.record(_POOL, pool_qc, work)
        work.step(_HEAVY_SHARE, share, hv=release.heaviness, c=cold, h=height_m, D=diffusive)
        work.step(_BETWEEN, metres, Hp=pool, D=diffusive, sh=share, H=heavy)
    return metres
