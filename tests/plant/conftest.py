import pytest

from zoneclass.inputs.config.reading import load_settings
from zoneclass.inputs.records import rows_of
from zoneclass.jobs.rows import standing_results
from zoneclass.plant import Plant


@pytest.fixture
def plant_of(tmp_path):
    """The plant of some rows and the text of a site config, by default with the distances of the IEC chart."""

    def build(rows, config="", method="iec"):
        path = tmp_path / "site.toml"
        path.write_text(f'version = 1\nmethod = "{method}"\n{config}', encoding="utf-8")
        settings = load_settings(path)
        return Plant(standing_results(rows_of(rows), settings), settings)

    return build
