"""Write the drawings that are files of their own."""

from pathlib import Path

from zoneclass.core.messages import Message
from zoneclass.report.document import Document
from zoneclass.report.drawings.plot_plan import PlotPlan


def picture_beside(dxf: Path) -> Path:
    """Where the picture of a PDF, PNG or JPEG plot plan is kept for a DXF, which can only link to a picture."""
    return dxf.with_suffix(".plot-plan.png")


def write_drawings(
    document: Document,
    *,
    sheets: Path | None = None,
    dxf: Path | None = None,
    dxf_3d: Path | None = None,
    plot_plan: PlotPlan | None = None,
    paper: str = "A1",
    scale: int | None = None,
) -> list[Message]:
    """Write those that have a path, and give the warnings."""
    from zoneclass.report.drawings.dxf import write_drawing
    from zoneclass.report.drawings.dxf_3d import write_drawing_3d

    if dxf:
        write_drawing(document, dxf, plot_plan)
    if dxf_3d:
        write_drawing_3d(document, dxf_3d)
    return []
