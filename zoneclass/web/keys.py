"""What a link or a form carries so that a tab left open can't show or change the wrong thing."""

import hashlib
from collections import Counter

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.jobs.project import OpenProject, Role
from zoneclass.jobs.project_rows import filled


class StalePageError(InputError):
    def __init__(self) -> None:
        super().__init__(
            Message("This page is stale: the files have changed since it was shown. Nothing was changed. Reload it.")
        )


def digest(*shown: object) -> str:
    """A short text that changes with what a form shows."""
    return hashlib.sha256(ascii(shown).encode()).hexdigest()[:10]


class RowKeys:
    """A row's key is its index, a digest of which row it is, and a digest of what it holds and gives."""

    def __init__(self, project: OpenProject, role: Role) -> None:
        self._table = project.tables.get(role)
        self._results = project.results if role is Role.REGISTER else ()
        self._tags = Counter(row.values.get("tag") for row in self._table.rows) if self._table else Counter()

    def __getitem__(self, index: int) -> str:
        assert self._table is not None
        table, values = self._table, filled(self._table.rows[index])
        place, tag = (table.path.name, table.sheet_name, table.numbers[index]), values.get("tag")
        held: list[object] = [sorted(values.items())]
        if self._results:
            result = self._results[index]
            held += [result.zone, result.extent_m, result.status, [note.code for note in result.notes]]
        which = digest(place, tag if tag is not None and self._tags[tag] == 1 else held[0])
        return f"{index}-{which}-{digest(place, held)}"

    def index(self, key: str, *, unchanged: bool = False) -> int:
        """The row that a key was made for. To change it, it must be ``unchanged`` since: the user has seen no other."""
        index, *digests = key.split("-")
        if (
            self._table
            and index.isascii()
            and index.isdigit()
            and len(index) < 9
            and int(index) < len(self._table.rows)
        ):
            _, which, held = self[int(index)].split("-")
            if held in digests[1:] or (which in digests[:1] and not unchanged):
                return int(index)
        raise StalePageError
