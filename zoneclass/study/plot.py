"""The parity plot: each method's distance against the reference."""

from collections.abc import Sequence
from math import ceil, sqrt
from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from zoneclass.core.errors import InputError
from zoneclass.core.files import replacing
from zoneclass.core.messages import Message
from zoneclass.core.terms import Phase
from zoneclass.study.validation import Pair

_FORMATS = (".png", ".svg", ".pdf")
_STYLES = {Phase.GAS: ("o", "#0072b2"), Phase.LIQUID: ("^", "#d55e00")}


def draw_parity(pairs: Sequence[Pair], path: Path) -> None:
    """Write one panel for each method, in the format that the file's name ends in."""
    if path.suffix.lower() not in _FORMATS:
        raise InputError(
            Message("can't draw {path}: its name must end in {names}", path=path, names=", ".join(_FORMATS))
        )
    methods = list(dict.fromkeys(pair.method for pair in pairs))
    values = [value for pair in pairs for value in (pair.reference_m, pair.distance_m) if value]
    columns = ceil(sqrt(len(methods)))
    rows = ceil(len(methods) / columns)
    figure = Figure(figsize=(4.4 * columns, 4.4 * rows), layout="constrained")
    for index, method in enumerate(methods, 1):
        own = [pair for pair in pairs if pair.method is method]
        _panel(figure.add_subplot(rows, columns, index), own, min(values) / 1.5, max(values) * 1.5)
    with replacing(path) as temporary:
        figure.savefig(temporary, dpi=110)


def _panel(axes: Axes, pairs: Sequence[Pair], low: float, high: float) -> None:
    ends = [low, high]
    axes.fill_between(ends, low, ends, color="#f6e3e0", linewidth=0, label="shorter than the reference")
    axes.plot(ends, ends, color="black", linewidth=1)
    for factor, label in ((2, "a factor of 2"), (0.5, None)):
        axes.plot(ends, [end * factor for end in ends], color="grey", linewidth=0.7, linestyle="--", label=label)
    scored = [pair for pair in pairs if pair.distance_m is not None]
    for phase, (marker, colour) in _STYLES.items():
        # A distance of 0 is drawn on the axis.
        if points := [(pair.reference_m, pair.distance_m or low) for pair in scored if pair.phase == phase]:
            x, y = zip(*points, strict=True)
            axes.scatter(x, y, s=14, marker=marker, color=colour, alpha=0.55, linewidths=0, label=phase)
    title = f"{pairs[0].method}: short in {sum(pair.short for pair in scored)} of {len(scored)}"
    axes.set(xscale="log", yscale="log", xlim=ends, ylim=ends, aspect="equal", title=title)
    axes.set(xlabel="Reference distance, m", ylabel="The method's distance, m")
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_locator(LogLocator(subs=(1, 2, 5) if high < 300 * low else (1,)))
        axis.set_minor_formatter(NullFormatter())
        axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
    axes.legend(loc="lower right", fontsize=8)
