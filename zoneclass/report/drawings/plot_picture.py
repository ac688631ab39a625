"""Read a plot plan that is a PDF, PNG or JPEG as a grey picture, and cut upright parts out of it."""

import threading
import warnings
from contextlib import closing
from pathlib import Path

from PIL import Image, ImageOps

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.report.drawings.paper import Bounds
from zoneclass.report.drawings.plot_plan import PlanFile, PlotPlan

MOST_PIXELS = 80_000_000  # An A1 sheet scanned at 300 dpi has 70 million.

_LONGEST_SIDE = 6000  # Pixels that are kept, which is 180 dpi on A1.
_MM_PER_POINT = 25.4 / 72
_PALER = [140 + level * 115 // 255 for level in range(256)]  # Black becomes grey, so that the zones stand out.
_PDFIUM = threading.Lock()  # PDFium must not be called by two threads at once.


def read_picture(path: Path) -> PlanFile:
    """A PNG or JPEG, turned as a viewer shows it. Its coordinates are its pixels."""
    try:
        with warnings.catch_warnings(action="ignore"), Image.open(path, formats=("PNG", "JPEG")) as opened:
            if opened.width * opened.height > MOST_PIXELS:
                raise Image.DecompressionBombError
            picture = _grey(ImageOps.exif_transpose(opened))
    except Image.DecompressionBombError as error:
        raise InputError(
            Message(
                "{path} has more than {millions} million pixels; give a smaller picture, or the plan as PDF or DXF",
                path=path,
                millions=MOST_PIXELS // 10**6,
            )
        ) from error
    except (OSError, ValueError, SyntaxError) as error:
        raise InputError(Message("{path} is a damaged picture; save it again as PNG or JPEG", path=path)) from error
    bounds = (0.0, 0.0, float(picture.width), float(picture.height))
    picture.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
    return PlanFile(path.name, bounds, picture=picture)


def _grey(picture: Image.Image) -> Image.Image:
    """The picture in 256 greys, on white where it is transparent."""
    if picture.mode.startswith("I"):
        picture = picture.point(lambda level: level / 257)
    elif picture.has_transparency_data:
        grey, opacity = picture.convert("RGBA").convert("LA").split()
        return Image.composite(grey, Image.new("L", grey.size, 255), opacity)
    return picture.convert("L")


def read_pdf(path: Path, page: int) -> PlanFile:
    """One page of a PDF, counted from 1. Its coordinates are in mm."""
    import pypdfium2

    try:
        with _PDFIUM, closing(pypdfium2.PdfDocument(path)) as pdf:
            if not 1 <= page <= len(pdf):
                raise InputError(
                    Message("{path} has no page {page}; its last is {pages}", path=path, page=page, pages=len(pdf)),
                    "page",
                )
            width, height = pdf[page - 1].get_size()
            bitmap = pdf[page - 1].render(scale=_LONGEST_SIDE / max(width, height), grayscale=True)
            bounds = (0.0, 0.0, width * _MM_PER_POINT, height * _MM_PER_POINT)
            return PlanFile(path.name, bounds, picture=bitmap.to_pil().convert("L"), pages=len(pdf))
    except pypdfium2.PdfiumError as error:
        raise InputError(
            Message(
                "{path} is a damaged PDF, or needs a password; print it to PDF again, or give a PNG, JPEG or DXF",
                path=path,
            )
        ) from error


def cut_out(plan: PlotPlan, bounds: Bounds, longest_side: int) -> Image.Image:
    """The part of a plan's picture that lies within ``bounds``, paler and with north up."""
    picture, (left, bottom, right, top) = plan.file.picture, bounds
    assert picture is not None
    own_pixel_m = abs(plan.factor) * plan.file.size[0] / picture.width
    pixel_m = max(max(right - left, top - bottom) / longest_side, own_pixel_m)
    if (times := min(int(pixel_m / own_pixel_m), *picture.size)) > 1:  # Sampling alone would drop thin lines.
        picture, own_pixel_m = picture.reduce(times), own_pixel_m * times
    size = max(round((right - left) / pixel_m), 1), max(round((top - bottom) / pixel_m), 1)
    to_pixels = abs(plan.factor) / own_pixel_m / plan.factor
    corner = (complex(left, top) - plan.offset) * to_pixels
    across, down = (right - left) / size[0] * to_pixels, -1j * (top - bottom) / size[1] * to_pixels
    matrix = (across.real, down.real, corner.real, -across.imag, -down.imag, -corner.imag)
    upright = picture.transform(size, Image.Transform.AFFINE, matrix, Image.Resampling.BILINEAR, fillcolor=255)
    return upright.point(_PALER)
