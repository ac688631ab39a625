import warnings

import pytest

from zoneclass import classify_file


@pytest.fixture(scope="session")
def codes():
    """The codes of a result's notes."""
    return lambda result: [note.code for note in result.notes]


@pytest.fixture(scope="session")
def unused():
    """The fields that a result names as unused."""
    return lambda result: {
        name for note in result.notes if note.code == "input-unused" for name in note.values["fields"].split(", ")
    }


@pytest.fixture
def register(root, tmp_path):
    """The results of a register in ``tests/data/sources``, or of the lines of a CSV file."""

    def classify(*lines):
        path = root / "tests" / "data" / "sources" / lines[0]
        if len(lines) > 1:
            path = tmp_path / "register.csv"
            path.write_text("\n".join(lines), encoding="utf-8")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)
            return classify_file(path, tmp_path / f"classified{path.suffix}")

    return classify
