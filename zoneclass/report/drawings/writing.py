"""Write the drawings that are files of their own. Each library is imported only if its kind of file is wanted."""

from pathlib import Path

from zoneclass.core.messages import Message
from zoneclass.report.document import Document
from zoneclass.report.drawings.omissions import omitted
from zoneclass.report.drawings.plot_plan import PlotPlan
from zoneclass.report.drawings.scene import Scene
from zoneclass.report.drawings.sheets import SheetSet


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
    """Write those that have a path, and give the warnings. A bad paper or scale raises before any is written."""
    warnings = []
    if sheets or dxf:
        sheet_set = SheetSet(Scene(document, plot_plan), paper, scale)
        if untagged := sum(view.untagged for view in sheet_set.views if view.axis is None):
            warnings.append(
                Message(
                    "The plan has no room for the tags of {count} source(s); choose a larger scale.", count=untagged
                )
            )
    if sheets:
        from zoneclass.report.drawings.pdf import write_pdf

        warnings += write_pdf(sheet_set, sheets)
    if dxf:
        from zoneclass.report.drawings.dxf import write_dxf

        write_dxf(sheet_set, dxf, picture_beside(dxf))
        if plot_plan and plot_plan.file.is_picture and picture_beside(dxf).exists():
            warnings.append(
                Message(
                    "Keep {picture} beside {name}, which links to it.", picture=picture_beside(dxf).name, name=dxf.name
                )
            )
    if dxf_3d:
        from zoneclass.report.drawings.dxf_3d import write_solids

        write_solids(document, dxf_3d)
    if (sheets or dxf or dxf_3d) and (not_drawn := omitted(document)):
        warnings.append(
            Message("{count} source(s) can't be drawn in full and are listed on the drawing.", count=len(not_drawn))
        )
    return warnings
