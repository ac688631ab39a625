"""The record of a run, kept in the workbook's custom properties, which Excel and LibreOffice both preserve."""

import re
from collections.abc import Mapping

from lxml import etree

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.register.formats.xlsx.package import Element, add_child

FORMAT = 2  # Format 1 had no decisions, so a version that knows only that one must not overwrite the results.
_FORMAT_NAME = "zoneclass format"
_USER_DEFINED = "{D5CDD505-2E9C-101B-9397-08002B2CF9AE}"
_LONGEST_VALUE = 255  # Excel cuts off a longer one.


def set_record(properties: Element, value_namespace: str, sheet_name: str, record: Mapping[str, str]) -> None:
    """Replace the record of one sheet. A long value goes on in properties numbered from 2.

    Excel tells neither sheets nor properties apart by case.
    """
    prefix = f"zoneclass [{sheet_name}] "
    for old in list(properties):
        name, value = old.get("name", "").casefold(), "".join(map(str, old.itertext())).strip()
        if name == _FORMAT_NAME and value.isdigit() and int(value) > FORMAT:
            raise InputError(
                Message(
                    "the workbook was classified by a newer zoneclass (format {value}); upgrade to write to it",
                    value=value,
                )
            )
        if name == _FORMAT_NAME or name.startswith(_plain(prefix).casefold()):
            properties.remove(old)
    values = {_FORMAT_NAME: str(FORMAT)}
    for key, text in record.items():
        for part, start in enumerate(range(0, len(text), _LONGEST_VALUE), 1):
            values[prefix + key + (f" {part}" if part > 1 else "")] = text[start : start + _LONGEST_VALUE]
    first_id = max((int(old.get("pid", 1)) for old in properties), default=1) + 1
    for number, (name, text) in enumerate(values.items(), first_id):
        new = add_child(properties, "property", fmtid=_USER_DEFINED, pid=str(number))
        new.set("name", _plain(name))
        etree.SubElement(new, f"{{{value_namespace}}}lpwstr").text = _plain(text)


def _plain(text: str) -> str:
    return re.sub(r"[\x00-\x1f\ud800-\udfff\ufffe\uffff]", " ", text)
