"""Write any of the documents of a classification."""

from pathlib import Path
from typing import NamedTuple

from zoneclass.core.messages import Message
from zoneclass.report.document import Document
from zoneclass.report.drawings.plot_plan import read_plot_plan
from zoneclass.report.drawings.writing import write_drawings
from zoneclass.report.page import write_page

_LARGE_PAGE_MB = 60


class Outputs(NamedTuple):
    """Where each document goes; one with no path is not written. ``paper`` and ``scale`` are the drawing sheets'."""

    page: Path | None = None
    datasheets: Path | None = None
    dxf: Path | None = None
    dxf_3d: Path | None = None
    sheets: Path | None = None
    package: Path | None = None
    paper: str = "A1"
    scale: int | None = None


def write_documents(document: Document, outputs: Outputs) -> list[Message]:
    """Write all but the package, and give the warnings. A bad layout or plot plan raises before any is written."""
    given, plot_plan, misfits = document.settings.plot_plan, None, []
    if given and (outputs.page or outputs.dxf or outputs.sheets):
        plot_plan = read_plot_plan(given.file, given.unit, given.page, given.points)
        sources = [result.basis.source for result in document.results if result.basis]
        misfits = plot_plan.warnings(
            [(each.x, each.y) for each in sources if each.x is not None and each.y is not None]
        )
    warnings = misfits + write_drawings(
        document,
        sheets=outputs.sheets,
        dxf=outputs.dxf,
        dxf_3d=outputs.dxf_3d,
        plot_plan=plot_plan,
        paper=outputs.paper,
        scale=outputs.scale,
    )
    if outputs.page:
        write_page(document, outputs.page, plot_plan, misfits)
        if (megabytes := outputs.page.stat().st_size / 1e6) > _LARGE_PAGE_MB:
            warnings.append(
                Message(
                    "The report has {count:,} calculation sheets and {megabytes:.0f} MB, so a browser will be slow to "
                    "open it and may fail to print it. Split the register by area, and report each part.",
                    count=len(document.results),
                    megabytes=megabytes,
                )
            )
    if outputs.datasheets:
        from zoneclass.report.datasheets import write_datasheets  # openpyxl is slow to import.

        write_datasheets(document, outputs.datasheets)
    return warnings
