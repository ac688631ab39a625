"""Open a file as what its content shows it to be, whatever its name says."""

from pathlib import Path

from zoneclass.core.errors import InputError
from zoneclass.core.files import Stamp, real_path
from zoneclass.core.messages import Message
from zoneclass.register.formats.grid import MAX_BYTES, MAX_WHOLE_BYTES, Book, check_bytes

_ZIP, _COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def open_book(path: Path) -> Book:
    """The file, read into memory so that it can be replaced while we hold it."""
    seen = {real_path(path): Stamp.of(path)}
    book = _book_of(_read(path))
    book.seen, book.earlier_outputs = seen, {}
    return book


def _book_of(content: bytes) -> Book:
    if content.startswith(_ZIP):
        from zoneclass.register.formats.xlsx.package import Package, refusing_damage
        from zoneclass.register.formats.xlsx.workbook import Workbook

        with refusing_damage():
            package = Package(content)
            if "mimetype" not in package and "xl/workbook.bin" not in package:
                return Workbook(package)
    elif not content.startswith(_COMPOUND_FILE):
        from zoneclass.register.formats.text_file import TextFile

        return TextFile(content)
    from zoneclass.register.formats.other_formats import OtherWorkbook

    return OtherWorkbook(content, package if content.startswith(_ZIP) else None)


def _read(path: Path) -> bytes:
    try:
        with path.open("rb", buffering=0) as file:
            is_zip = file.seekable() and file.read(len(_ZIP)) == _ZIP
            check_bytes(Message("the file"), path.stat().st_size, MAX_BYTES if is_zip else MAX_WHOLE_BYTES)
            if file.seekable():
                file.seek(0)
            content = file.readall()
    except FileNotFoundError:
        raise InputError(Message("there is no such file")) from None
    except OSError as error:
        raise InputError(
            Message(
                "it can't be read ({strerror}); if it is open in another program, close it", strerror=error.strerror
            )
        ) from error
    if not content or content.isspace():
        raise InputError(Message("it is empty"))
    return content
