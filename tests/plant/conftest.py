import pytest

from zoneclass.classification.engine import classify_rows
from zoneclass.inputs.config.reading import load_settings
from zoneclass.inputs.records import rows_of
from zoneclass.plant import Plant


@pytest.fixture
def plant_of(tmp_path):
    """The plant of some rows and the text of a site config, with the distances of the IEC chart."""

    def build(rows, config=""):
        path = tmp_path / "site.toml"
        path.write_text(f'version = 1\nmethod = "iec"\n{config}', encoding="utf-8")
        settings = load_settings(path)
        return Plant(classify_rows(rows_of(rows), settings), settings)

    return build
