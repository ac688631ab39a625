"""A plot plan that is a PDF, a PNG or a JPEG, set to the grid by two known points."""

import io
import struct
import zlib

import ezdxf
import lxml.html
import numpy as np
import pypdfium2
import pytest
from PIL import Image, ImageDraw

from zoneclass import InputError
from zoneclass.report.drawings.plot_picture import cut_out
from zoneclass.report.drawings.plot_plan import open_plot_plan, read_plot_plan

# The picture is turned a quarter: its x runs north at 10 pixels to the metre, so its y, downwards, runs east.
POINTS = [((100, 100), (0, 0)), ((500, 100), (0, 40))]
SPOT, SPOT_ON_GRID = (300, 350), (25, 20)


def picture():
    image = Image.new("RGB", (600, 400), "white")
    ImageDraw.Draw(image).circle(SPOT, 12, "black")
    return image


def middle_of_dark(image, bounds):
    rows, columns = np.nonzero(np.asarray(image) < 200)
    left, bottom, right, top = bounds
    return left + (columns.mean() + 0.5) / image.width * (right - left), top - (rows.mean() + 0.5) / image.height * (
        top - bottom
    )


def saved_as(kind, folder):
    """The same plan in each kind of file. The PDF has a pixel to the mm, and the plan on its second page."""
    path, image = folder / f"plan.{kind.split()[-1]}", picture()
    if kind == "pdf":
        Image.new("RGB", (9, 9)).save(path, save_all=True, append_images=[image], resolution=25.4)
    elif kind == "turned jpg":
        exif = Image.Exif()
        exif[0x0112] = 6  # A camera's note to turn it a quarter clockwise.
        image.transpose(Image.Transpose.ROTATE_90).save(path, exif=exif)
    elif kind == "transparent png":
        Image.merge("LA", [Image.new("L", image.size), image.convert("L").point(lambda level: 255 - level)]).save(path)
    elif kind == "16-bit png":
        Image.fromarray(np.asarray(image.convert("L"), np.uint16) * 250 + 1000).save(path)
    else:
        image.save(path)
    return path


@pytest.mark.parametrize("kind", ["png", "jpg", "pdf", "turned jpg", "transparent png", "16-bit png"])
def test_two_known_points_put_every_other_point_in_its_place(tmp_path, kind):
    plan = read_plot_plan(saved_as(kind, tmp_path), page=2 if kind == "pdf" else 1, points=POINTS)
    assert plan.bounds == pytest.approx((-10, -10, 30, 50))
    for pixels in (150, 2000):
        assert middle_of_dark(cut_out(plan, (0, 5, 30, 45), pixels), (0, 5, 30, 45)) == pytest.approx(
            SPOT_ON_GRID, abs=0.15
        )
    a, b, c, d, e, f = plan.image_to_grid
    assert (a * SPOT[0] + c * SPOT[1] + e, b * SPOT[0] + d * SPOT[1] + f) == pytest.approx(SPOT_ON_GRID)


def test_the_site_config_puts_a_picture_under_the_report_the_sheets_and_the_dxf(documents, tmp_path):
    saved_as("png", tmp_path)
    points = ", ".join(f"{{ plan = {list(plan)}, grid = {list(grid)} }}" for plan, grid in POINTS)
    config = tmp_path / "site.toml"
    config.write_text(f'version = 1\n[plot_plan]\nfile = "plan.png"\npoints = [{points}]', encoding="utf-8")
    vent = {"substance": "methane", "release_rate": 0.01, "height": 1}
    rows = [vent | {"x": 0, "y": 0}, vent | {"x": 28, "y": 40}]
    outcome, folder = documents(rows, "--config", config, "--sheets", tmp_path / "s.pdf", "--paper", "A3")
    assert "set by two known points and measures 60 by 40 m" in outcome.stdout
    assert lxml.html.fromstring((folder / "r.html").read_bytes()).xpath("//*[@data-view='plan']//image")

    drawing = ezdxf.readfile(folder / "r.dxf")
    (image,) = drawing.modelspace().query("IMAGE")
    (left, bottom, _), (width, height, _) = image.dxf.insert, image.dxf.image_size
    bounds = left, bottom, left + width * image.dxf.u_pixel.x, bottom + height * image.dxf.v_pixel.y
    with Image.open(folder / image.image_def.dxf.filename) as linked:
        assert middle_of_dark(linked, bounds) == pytest.approx(SPOT_ON_GRID, abs=0.15)

    (viewport,) = drawing.paperspace("1 Plan").query("VIEWPORT[status>1]")
    x, y, _ = viewport.get_transformation_matrix().transform((*SPOT_ON_GRID, 0))
    page = pypdfium2.PdfDocument((tmp_path / "s.pdf").read_bytes())[0].render(scale=25.4 / 72).to_pil().convert("L")
    assert page.getpixel((int(x) + 2, page.height - int(y) - 3)) == pytest.approx(140, abs=10)


def test_a_picture_can_be_shown_before_it_has_a_scale(tmp_path):
    file = open_plot_plan(saved_as("jpg", tmp_path))
    content, kind = file.image()
    assert (Image.open(io.BytesIO(content)).size, file.size, kind) == ((600, 400), (600, 400), "image/png")


@pytest.mark.parametrize(
    ("points", "advice"),
    [
        ([], "give two known points"),
        (POINTS[:1], "exactly two"),
        ([POINTS[0], ((101, 100), (0, 40))], "too close"),
        ([POINTS[0], ((500, 100), (0, 0))], "too close"),
        ([POINTS[0], ((700, 100), (0, 40))], "is off plan.png, which measures 600 by 400"),
    ],
)
def test_points_that_cannot_set_a_picture_are_refused(tmp_path, points, advice):
    with pytest.raises(InputError, match=advice):
        read_plot_plan(saved_as("png", tmp_path), points=points)


def png_header(width, height):
    """The start of a PNG, with no pixels: a refusal that says "pixels" has not tried to read them."""
    chunks = (b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 0, 0, 0, 0), b"IDAT")
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(each) - 4) + each + struct.pack(">I", zlib.crc32(each)) for each in chunks
    )


@pytest.mark.parametrize(
    ("name", "content", "advice"),
    [
        ("plan.png", png_header(9000, 9000), "more than 80 million pixels"),
        ("plan.png", png_header(90_000, 90_000), "more than 80 million pixels"),
        ("plan.png", png_header(90, 90), "damaged picture"),
        ("plan.jpg", b"\xff\xd8\xff\xe0 cut short", "damaged picture"),
        ("plan.pdf", b"%PDF-1.7\n1 0 obj cut short", "damaged PDF"),
        ("plan.pdf", b"", "damaged PDF"),
        ("plan.dwg", b"AC1032\x00\x00", "DWG.*save it from CAD as DXF"),
        ("plan.dxf", b"AC1027\x00\x00", "DWG"),
        ("plan.xlsx", b"PK\x03\x04", "give a DXF, PDF, PNG or JPEG"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_cannot_be_used_gets_a_message_that_says_what_to_give(tmp_path, name, content, advice):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(InputError, match=advice):
        open_plot_plan(tmp_path / name)


def test_a_page_that_the_pdf_lacks_is_refused(tmp_path):
    with pytest.raises(InputError, match="no page 3; its last is 2"):
        open_plot_plan(saved_as("pdf", tmp_path), 3)
