"""The zip of XML parts that a workbook is. No part with a DTD is parsed, so no entity is ever expanded."""

import codecs
import io
import posixpath
import re
import shutil
import struct
import zipfile
import zlib
from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from copy import copy
from pathlib import Path
from urllib.parse import unquote
from xml.parsers import expat

from lxml import etree

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.register.formats.grid import MAX_BYTES, MAX_WHOLE_BYTES, check_bytes

Element = etree._Element

DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\r\n'
TRANSITIONAL = "http://schemas.openxmlformats.org/officeDocument/2006/"
CONTENT_TYPE = "application/vnd.openxmlformats-officedocument."
ENCRYPTED = Message("it is encrypted; save a copy without a password")
_BLOCK = 1 << 19
_DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, expat.ExpatError, etree.XMLSyntaxError),
    *(struct.error, ValueError, LookupError, OverflowError),
)


@contextmanager
def refusing_damage() -> Iterator[None]:
    """Turn what a damaged workbook raises into an ``InputError``."""
    try:
        yield
    except InputError:
        raise
    except _DAMAGE as error:
        raise InputError(
            Message("the workbook is damaged ({error}); open it in Excel and save it again", error=error)
        ) from error


def parse(text: str) -> Element:
    parser = etree.XMLParser(resolve_entities=False, remove_comments=True, remove_pis=True)
    return etree.fromstring(text.encode(), parser)


def serialise(root: Element) -> str:
    return etree.tostring(root, encoding="unicode")


def add_child(parent: Element, name: str, **attributes: str) -> Element:
    """A new last child, in its parent's namespace."""
    return etree.SubElement(parent, etree.QName(etree.QName(parent).namespace, name), attributes)


def is_strict(root: Element) -> bool:
    return "purl.oclc.org" in root.tag


def is_on(value: str | None) -> bool:
    return value in ("1", "true")


class Package:
    """The parts of a zip held in memory. A copy of it may have some parts changed, added or removed."""

    def __init__(self, content: bytes) -> None:
        self._zip = zipfile.ZipFile(io.BytesIO(content))
        entries = self._zip.infolist()
        if any(entry.flag_bits & 1 for entry in entries):
            raise InputError(ENCRYPTED)
        check_bytes(Message("the workbook, unpacked,"), sum(entry.file_size for entry in entries), MAX_BYTES)
        self._entries = {_key(entry.filename): entry for entry in entries}
        self._plain: dict[str, str] = {}
        self._changed: dict[str, str] = {}
        self._checked: set[str] = set()

    def with_parts(self, changed: Mapping[str, Iterable[str]], removed: Iterable[str] = ()) -> "Package":
        """A copy in which these parts have this text, which must be well-formed and have no comments or CDATA."""
        package, texts = copy(self), {part: "".join(text) for part, text in changed.items()}
        package._changed = self._changed | {_key(part): text for part, text in texts.items()}
        new = {_key(part): zipfile.ZipInfo(part) for part in texts if part not in self}
        gone = set(map(_key, removed))
        package._entries = {key: entry for key, entry in (self._entries | new).items() if key not in gone}
        return package

    def __contains__(self, part: str) -> bool:
        return _key(part) in self._entries

    def __iter__(self) -> Iterator[str]:
        return iter(self._entries)

    def read(self, part: str) -> bytes:
        self.check_held_whole(part)
        return self._zip.read(self._entry(part))

    def size(self, part: str) -> int:
        return self._entry(part).file_size

    def check_held_whole(self, part: str) -> None:
        check_bytes(Message("its part {part}, unpacked,", part=part), self.size(part), MAX_WHOLE_BYTES)

    def _entry(self, part: str) -> zipfile.ZipInfo:
        if part not in self:
            raise LookupError(f"{part} is missing")
        return self._entries[_key(part)]

    def blocks(self, part: str) -> Iterator[str]:
        """A part's text without its declaration, a block at a time."""
        if held := self._changed.get(_key(part)) or self._plain.get(part):
            yield from (held[start : start + _BLOCK] for start in range(0, len(held), _BLOCK))
            return
        with self._zip.open(self._entry(part)) as file:
            block = file.read(_BLOCK)
            decoder = codecs.getincrementaldecoder(_encoding(block))()
            text = re.sub(r"^\ufeff?\s*<\?xml\s[^>]*\?>\s*", "", decoder.decode(block))
            if not re.match(r"(?s)(?:\s|<!--.*?-->|<\?.*?\?>)*+<\w", text):
                if "<!DOCTYPE" in text:
                    raise InputError(
                        Message("{part} has a DTD, which may declare XML entities; no workbook needs one", part=part)
                    )
                raise ValueError(f"{part} is not XML")
            yield text
            while block := file.read(_BLOCK):
                yield decoder.decode(block)

    def check(self, part: str) -> None:
        """Make sure that a part is well-formed, and that ``blocks`` gives it with no comments or CDATA."""
        if part in self._checked or _key(part) in self._changed:
            return
        parser = expat.ParserCreate()
        oddities: set[bool] = set()
        for handler in ("CommentHandler", "StartCdataSectionHandler", "ProcessingInstructionHandler"):
            setattr(parser, handler, lambda *_: oddities.add(True))
        for block in self.blocks(part):
            parser.Parse(block)
        parser.Parse("", True)
        if oddities:
            self._plain[part] = serialise(self.tree(part))
        self._checked.add(part)

    def tree(self, part: str) -> Element:
        self.check_held_whole(part)
        return parse("".join(self.blocks(part)))

    def related(self, part: str, kind: str = "") -> dict[str, str]:
        """The parts that ``part`` ("" for the package) refers to, by id; with ``kind``, only of that type."""
        if relations_part(part) not in self:
            return {}
        folder = "/" + posixpath.dirname(part)
        return {
            link.get("Id", ""): posixpath.normpath(posixpath.join(folder, link.get("Target", ""))).lstrip("/")
            for link in self.tree(relations_part(part))
            if link.get("Type", "").endswith(kind) and link.get("TargetMode") != "External"
        }

    def find(self, part: str, *kinds: str) -> str | None:
        """The one part of a kind that ``part`` refers to."""
        return next((found for kind in kinds for found in self.related(part, kind).values() if found in self), None)

    def save(self, path: Path, changed: Mapping[str, Iterable[str]]) -> None:
        """Write the package with the ``changed`` parts replaced or added, and the others as they are."""
        waiting = {_key(part): part for part in changed}
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as out:
            for key, entry in self._entries.items():
                if key in waiting:
                    write_part(out, entry.filename, changed[waiting.pop(key)])
                elif key in self._changed:
                    write_part(out, entry.filename, [self._changed[key]])
                elif entry.is_dir():
                    out.mkdir(entry.filename)
                else:
                    with self._zip.open(entry) as old, out.open(entry.filename, "w") as new:
                        shutil.copyfileobj(old, new, _BLOCK)
            for part in waiting.values():
                write_part(out, part, changed[part])


def relations_part(part: str) -> str:
    return posixpath.join(posixpath.dirname(part), "_rels", posixpath.basename(part) + ".rels")


def write_part(out: zipfile.ZipFile, name: str, texts: Iterable[str]) -> None:
    """Write a part from pieces of text. A long one is compressed by a second thread while the next piece is made."""
    with out.open(name, "w") as file, ThreadPoolExecutor(1) as compressor:
        pending, held, size = None, [DECLARATION], 0
        for text in texts:
            held.append(text)
            if (size := size + len(text)) > _BLOCK:
                if pending:
                    pending.result()
                pending, held, size = compressor.submit(file.write, "".join(held).encode()), [], 0
        if pending:
            pending.result()
        file.write("".join(held).encode())


def _key(part: str) -> str:
    return unquote(part).replace("\\", "/").lstrip("/").casefold()


def _encoding(start: bytes) -> str:
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    declared = re.match(rb"<\?xml[^>]*encoding=[\"']((?i:iso|windows)[\w-]+)", start)
    return declared[1].decode() if declared else "utf-8-sig"
