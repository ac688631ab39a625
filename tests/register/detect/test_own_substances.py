"""The workbook's sheet of substances is used whole, or not at all and visibly."""

import pytest

REGISTER = [["Tag", "Fluid", "Pressure (barg)", "Hole (mm)"], ["A-1", "methane", 4, 2]]


def test_own_substances_are_used(workbook, read, results):
    sheet = [["Our gases"], ["Name", "Like", "LFL (vol%)", "Gamma"], ["Off-gas", "methane", 2.2]]
    path = workbook(*REGISTER, ["B-2", "off-gas", 4, 2], Substances=sheet)
    assert read(path).own_substances == {"Off-gas": {"Like": "methane", "LFL (vol%)": 2.2}}
    methane, own = (result["release_characteristic_m3_s"] for result in results(path))
    assert own == pytest.approx(2 * methane)  # Qc goes as 1 / LFL, and that of methane is 4.4%.


@pytest.mark.parametrize(
    "sheet", [[["Name", "Supplier", "Stock (t)", "LFL"], ["methane", "Acme", 5, 1]], [["Order", "Amount"], [1, 2]]]
)
def test_an_unrelated_sheet_changes_nothing_and_is_named(workbook, run, results, sheet):
    plain = results(workbook(*REGISTER))
    path = workbook(*REGISTER, Substances=sheet)
    assert results(path) == plain
    assert "Nothing on the sheet 'Substances' was used" in run("classify", path).output


def test_a_faulty_definition_flags_the_rows_that_would_fall_back_on_a_shipped_substance(workbook, results):
    sheet = [["Name", "Like", "LFL (vol%)"], ["Methane", "methane", 2], ["Off-gas", "methane", "#REF!"]]
    found = results(workbook(*REGISTER, ["B-2", "propane", 4, 2], Substances=sheet))
    assert [result["status"] for result in found] == ["review", "ok"]
