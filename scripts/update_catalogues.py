"""Bring every catalogue in ``zoneclass/locale`` up to date with the messages in the code.

``python scripts/update_catalogues.py de`` also starts ``de.po``. A message that is new has an empty ``msgstr``.
"""

import ast
import importlib
import pkgutil
import re
import string
import sys
from collections.abc import Container, Iterator
from operator import itemgetter
from pathlib import Path
from typing import IO

from babel.messages import Catalog, pofile
from babel.messages.extract import extract_from_file
from jinja2.ext import babel_extract

import zoneclass
from zoneclass.core import messages
from zoneclass.core.data import TABLES, read_table
from zoneclass.core.terms import Term

PACKAGE = Path(zoneclass.__file__).parent
KEYWORDS = {"Message": None, "say": None}
# The columns of tables/ that hold text for users.
TABLE_COLUMNS = (
    ("substances/vague_names", "advice"),
    ("typicals/*", "description"),
    ("iec/holes", "item"),
    ("iec/holes", "ask"),
    ("equipment/protections", "name"),
)


def _python_calls(
    file: IO[bytes], keywords: Container[str], *_: object, **__: object
) -> Iterator[tuple[int, str, str, list[str]]]:
    """Babel's own extractor for Python misses a message that is a value of another, so this one walks the syntax."""
    for node in ast.walk(ast.parse(file.read())):
        match node:
            case ast.Call(ast.Name(name) | ast.Attribute(attr=name), [ast.Constant(str(text)), *_]) if name in keywords:
                yield node.lineno, name, text, []


EXTRACTORS = {".py": _python_calls, ".html": babel_extract}


def has_words(template: str) -> bool:
    """Whether a template has anything to translate, unlike ``{place}: {cause}``."""
    return any(re.search("[A-Za-z]", literal) for literal, *_ in string.Formatter().parse(template))


def _terms(kind: type[Term]) -> Iterator[tuple[str, str]]:
    for subclass in kind.__subclasses__():
        place = subclass.__module__.removeprefix("zoneclass.").replace(".", "/") + ".py"
        yield from ((term.value, place) for term in subclass if re.search("[a-z]{2}", term.value))
        yield from _terms(subclass)


def messages_in_code() -> Catalog:
    """Every ``Message("...")`` and ``say("...")`` of the source and the templates, and the words of every ``Term``."""
    found = Catalog()
    for path in sorted(path for suffix in EXTRACTORS for path in PACKAGE.rglob(f"*{suffix}")):
        for _, text, *_ in sorted(
            extract_from_file(EXTRACTORS[path.suffix], path, KEYWORDS, options={"silent": "false"})
        ):
            if has_words(text):
                found.add(text, locations=[(path.relative_to(PACKAGE).as_posix(), None)])
    for pattern, column in TABLE_COLUMNS:
        for path in sorted(TABLES.glob(f"{pattern}.csv")):
            for row in filter(itemgetter(column), read_table(path.stem, path.parent)):
                found.add(row[column], locations=[(f"../tables/{path.parent.name}/{path.name}", None)])
    for module in pkgutil.walk_packages(zoneclass.__path__, "zoneclass."):
        importlib.import_module(module.name)
    for text, place in sorted(_terms(Term)):
        found.add(text, locations=[(place, None)])
    return found


def read(path: Path) -> Catalog:
    with path.open("rb") as file:
        return pofile.read_po(file)


def update(lang: str, wanted: Catalog) -> int:
    """Write a language's catalogue with the wanted messages, and count those that have no translation."""
    path = messages.LOCALE / f"{lang}.po"
    known = {message.id: message.string for message in read(path)} if path.exists() else {}
    updated = Catalog()
    for message in wanted:
        if message.id:
            updated.add(message.id, known.get(message.id, ""), locations=message.locations).flags.clear()
    with path.open("wb") as file:
        file.write(f'msgid ""\nmsgstr "Language: {lang}\\nContent-Type: text/plain; charset=utf-8\\n"\n\n'.encode())
        pofile.write_po(file, updated, width=0, omit_header=True, include_lineno=False)
    return sum(not message.string for message in updated if message.id)


if __name__ == "__main__":
    in_code = messages_in_code()
    for language in sorted({*messages.languages(), *sys.argv[1:]} - {messages.ENGLISH}):
        print(f"{language}.po: {update(language, in_code)} of {len(in_code)} messages are left to translate.")
