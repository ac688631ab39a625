"""Write any of the documents of a classification. The command and the page both come through here."""

from pathlib import Path

from zoneclass.report.document import Document
from zoneclass.report.drawings.omissions import omitted
from zoneclass.report.drawings.plot_plan import read_plot_plan
from zoneclass.report.page import write_page

_LARGE_PAGE_MB = 60


def write_documents(
    document: Document,
    *,
    page: Path | None = None,
    datasheets: Path | None = None,
    dxf: Path | None = None,
    dxf_3d: Path | None = None,
    plot_plan: Path | None = None,
    plot_plan_unit: str | None = None,
) -> list[str]:
    """Write those that have a path, and give the warnings. A bad layout or plot plan raises before any is written."""
    not_drawn = omitted(document) if page or dxf or dxf_3d else []
    beneath = read_plot_plan(plot_plan, plot_plan_unit) if plot_plan else None
    given = [result.basis.source for result in document.results if result.basis]
    warnings = beneath.warnings([(s.x, s.y) for s in given if s.x is not None and s.y is not None]) if beneath else []
    if page:
        write_page(document, page, beneath, warnings)
        if (megabytes := page.stat().st_size / 1e6) > _LARGE_PAGE_MB:
            warnings.append(
                f"The report has {len(document.results):,} calculation sheets and {megabytes:.0f} MB, so a browser "
                "will be slow to open it and may fail to print it. Split the register by area, and report each part."
            )
    if datasheets:
        from zoneclass.report.datasheets import write_datasheets

        write_datasheets(document, datasheets)
    if dxf:
        from zoneclass.report.drawings.dxf import write_drawing

        write_drawing(document, dxf, beneath)
    if dxf_3d:
        from zoneclass.report.drawings.dxf_3d import write_drawing_3d

        write_drawing_3d(document, dxf_3d)
    if not_drawn and (dxf or dxf_3d):
        warnings.append(f"{len(not_drawn)} source(s) can't be drawn in full and are listed on the drawing.")
    return warnings
