"""Lists as inspectors keep them. Expected verdicts follow IEC 60079-14's rules of selection, worked by hand."""

import csv
import json
import shutil

import pytest
from openpyxl import load_workbook


@pytest.fixture
def data(root):
    return root / "tests" / "data" / "equipment"


@pytest.fixture
def check(run, tmp_path):
    def check(*lines, options=()):
        (tmp_path / "list.csv").write_text("\n".join(lines) + "\n", encoding="utf-8")
        done = run("equipment", tmp_path / "list.csv", "--json", *options)
        assert done.exit_code in (0, 1), done.output
        return " ".join(item["verdict"] for item in json.loads(done.stdout))

    return check


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("list_dust_zone", "review review review review review review"),
        ("list_certificate", "fail"),
        ("list_ambient_f", "fail"),
        ("list_own_rating", "review"),
        ("list_split_marking", "fail fail pass"),
    ],
)
def test_the_sample_lists(check, data, name, expected):
    assert check(*(data / f"{name}.csv").read_text(encoding="utf-8-sig").splitlines()) == expected


@pytest.mark.parametrize(
    "zone",
    [
        "Zone 2/22",
        "22/2",
        "Zone 2 & 22",
        "2 and 22",
        "2 (22)",
        "Z2/Z22",
        "Zone 2 IIB T3 / Zone 22 IIIB T125°C",
        "2종/22종",
    ],
)
def test_a_dust_zone_is_for_review_and_the_gas_zone_beside_it_still_counts(check, zone):
    assert check("tag,marking,zone", f"A,Ex db IIC T6 Gb,{zone}", f"B,none,{zone}") == "review fail"


def test_dust_in_the_other_columns_of_the_area(check):
    rows = (
        "A,Ex db IIC T6 Gb,1,IIB,21",
        "B,Ex db IIC T6 Gb,1,IIB/IIIC,",
        "C,none,safe,,22",
        "D,Ex db IIC T6 Gb,1,IIB,-",
    )
    assert check("Tag,Marking,Zone,Area gas group,Dust zone", *rows) == "review review review pass"
    assert check("tag,marking,zone", "A,none,safe / Zone 22", "B,none,비위험 / 2종") == "review error"


@pytest.mark.parametrize(
    "title", ["Certificate", "Certification No", "ATEX Cert. Ref", "Approval no.", "Cert #", "인증 번호"]
)
def test_a_component_s_certificate_fails_however_it_is_written(check, title):
    numbers = [
        "11ATEX0001U",
        "11 ATEX 0001-U",
        "11ATEX0001 (U)",
        "IECEx BAS 09.0031u issue 2",
        "11ATEX0001X",
        "TC RU C-DE.0001",
    ]
    rows = [f"A,Ex eb IIC T6 Gb,1,ABC {number}" for number in numbers]
    assert check(f"Tag,Marking,Zone,{title}", *rows) == "fail fail fail fail pass pass"


def test_two_approvals_may_each_have_their_columns(check):
    rows = (
        "A,1,II 2G Ex db IIC T6,Ex db IIC T6 Gb,11ATEX0001X,IECEx BAS 09.0031X,2031-01-01",
        "B,1,II 2G Ex db IIC T6,Ex db IIC T6 Gb,,IECEx BAS 09.0031U,",
        "C,1,,Ex ec IIC T6 Gc,,,",
    )
    header = "Tag,Zone,ATEX marking,IECEx marking,ATEX certificate,IECEx certificate,Certificate expiry"
    assert check(header, *rows) == "pass fail fail"


@pytest.mark.parametrize(
    ("titles", "too_low", "enough"),
    [
        ("Ta (°C)", "-20 to 50", "-20…+60"),
        ("Tamb [°F]", "-4 to 122", "-4 to 140"),
        ("Tamb °F", "122", "140"),
        ("Rated ambient (°F)", "-20 to 50 °C", "-20 to 60°C"),
        ("Ambient temperature rating", "-20/+50", "-20 ≤ Ta ≤ 60"),
        ("Ta min (°C),Ta max (°C)", "-20,50", "-20,60"),
        ("Tamb min (°F),Tamb max (°F)", "-4,122", ",140"),
        ("Min ambient,Max ambient", "-20,50", "-40,+60"),
        ("Ambient low limit,Ambient high limit", "0,60", "-20,60"),
        ("Ta", '"-40 to 40 (T6), -40 to 50 (T5)"', '"-40 to 55 (T6), -40 to 70 (T5)"'),
    ],
)
def test_the_rated_ambient_is_read_in_its_unit_and_binds_the_gas_rating(check, titles, too_low, enough):
    marking = "Ex db IIC T6 Gb; Ex tb IIIC T85°C Db"
    rows = (f"A,Zone 1 IIB T3,{marking},{too_low}", f"B,Zone 1 IIB T3,{marking},{enough}")
    assert check(f"Tag,Zone,Marking,{titles}", *rows, options=("--set", "ambient_temperature=-10 to 55")) == "fail pass"


def test_a_column_cannot_lengthen_the_marked_ambient_and_one_that_is_not_understood_says_so(check):
    rows = ("A,1,Ex db IIC T6 Gb Ta -20 to 45°C,-20 to 60,50", "B,1,Ex db IIC T6 Gb,see certificate,20")
    assert check("Tag,Zone,Marking,Ta,Site ambient", *rows, "C,1,Ex db IIC T6 Gb,standard,20") == "fail review pass"


def test_an_ambient_that_may_be_the_item_s_or_the_site_s_is_judged_both_ways(check):
    rows = ("A,1,Ex db IIC T6 Gb,-10,35", "B,1,Ex db IIC T6 Gb,-40,60")
    assert check("Tag,Zone,Marking,Ambient min,Ambient max", *rows) == "pass review"
    assert check("Tag,Zone,Marking,Site ambient min,Site ambient max", *rows) == "pass fail"
    assert check("Tag,Zone,Marking,Rated ambient min,Rated ambient max", *rows) == "pass pass"


@pytest.mark.parametrize(
    "header",
    [
        "Tag,Zone,Gas group,T class,Protection,Gas group,T class,EPL",
        "Tag,Zone,Required group,Required T class,Type of protection,Group,T-Class,Equipment protection level",
        "Tag,Zone,Gas Group,Temp Class,Ex type,Apparatus group,Device T rating,Equip. EPL",
        "Tag,Zone,Gas group (area),Temp class (area),Ex protection,Gas group (equipment),Temp class (equipment),EPL",
        "Item,Hazardous area,Hazardous area,Hazardous area,Equipment,Equipment,Equipment,Equipment\n"
        "Tag,Zone,Gas group,T class,Protection concept,Gas group,T class,EPL",
        "태그,위험장소,장소 가스그룹,장소 온도등급,방폭구조,기기 가스그룹,기기 온도등급,EPL",
    ],
)
def test_a_marking_that_is_split_over_columns_beside_the_area_s_rating(check, header):
    rows = (
        "A,1,IIB,T3,Ex d,IIC,T4,Gb",
        "B,1,IIB,T3,de,2B,4,",
        "C,1,IIB,T3,Flameproof,IIB,T3,Gb",
        "D,1,IIB,T3,nA,IIC,T6,Gb",
        "E,1,IIB,T3,Ex d,IIA,T4,Gb",
        "F,1,IIB,T3,Ex d,IIB,T2,Gb",
        "G,1,IIB,T3,Ex ia,IIB,T4,Gc",
        "H,1,IIB,T3,Non-Ex,-,-,-",
        "I,1,IIB,T3,Ex d,,T4,Gb",
        "J,1,IIB,T3,Ex d,IIB,T4?,Gb",
    )
    assert check(header, *rows) == "pass pass pass fail fail fail fail fail review review"


def test_the_atex_category_has_a_column_too(check):
    cells = ("2G", "2", "II 3 G", "Cat 3", "2D", "(1)G")
    rows = [f"A,Zone 1 IIB T3,II,{cell},Ex ia,IIC,T4" for cell in cells]
    header = "Tag,Zone,Equipment group,Category,Protection,Gas group,T class"
    assert check(header, *rows) == "pass pass fail fail review fail"


def test_a_bare_group_and_class_are_the_area_s_unless_they_repeat_the_markings(check):
    header = "Tag,Zone,Ex marking,Gas Group,Temp Class"
    assert check(header, "A,1,Ex db IIA T1 Gb,IIA,T1", "B,1,Ex db IIB T4 Gb,IIB,T4") == "review review"
    assert check(header, "A,1,Ex db IIA T1 Gb,IIB,T3", "B,1,Ex db IIC T4 Gb,IIB,T3") == "fail pass"
    options = ("--column", "gas_group=Gas Group", "--column", "temperature_class=Temp Class")
    assert check(header, "A,1,Ex db IIA T1 Gb,IIA,T1", options=options) == "pass"


def test_a_column_that_says_less_than_the_marking_is_not_passed_over(check):
    rows = ("A,Zone 1 IIC T3,Ex db IIC T4 Gb,IIB,Gb", "B,Zone 1 IIC T3,Ex db IIC T4 Gb,IIC,Gc")
    assert check("Tag,Zone,Marking,Equipment gas group,EPL", *rows) == "review fail"


def test_the_area_may_ask_for_a_higher_epl_than_its_zone(check):
    assert check("Tag,Zone,Required EPL,Marking", "A,2,Gb,Ex ec IIC T6 Gc", "B,2,Gc,Ex ec IIC T6 Gc") == "fail pass"


def test_the_command_counts_the_open_points(run, tmp_path):
    """One item fails, and one column is not read, unless the site config says that it holds no input."""
    path, config = tmp_path / "list.csv", tmp_path / "site.toml"
    path.write_text("Tag,Marking,Zone,Maker\nA,none,1,Acme\nB,Ex db IIC T6 Gb,1,Acme\n", encoding="utf-8")
    config.write_text('version = 1\n[equipment]\nignore_columns = ["Maker"]\n', encoding="utf-8")
    assert "2 open points" in run("equipment", path).stdout
    assert "1 open point" in run("equipment", path, "--config", config).stdout


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_a_list_that_version_0_2_checked_opens_whole(run, data, tmp_path, suffix):
    def cells(path):
        if suffix == "xlsx":
            return [list(row) for row in load_workbook(path).active.values]
        return list(csv.reader(path.read_text(encoding="utf-8-sig").splitlines()))

    path = tmp_path / f"list.{suffix}"
    shutil.copy(data / f"checked_0_2.{suffix}", path)
    before = cells(path)
    assert run("equipment", path, "--in-place").exit_code == 0
    assert [row[: len(before[0])] for row in cells(path)] == before
    assert [row[9] for row in before] == ["ZC Verdict", "pass", "fail", "review", "outside"]


def test_the_zone_that_an_item_is_rated_for_is_not_the_zone_that_it_is_in(check):
    assert check("Tag,Marking,Suitable for zone", "A,Ex db IIC T6 Gb,1") == "review"
    assert check("Tag,Zone,Marking,Rated zone", "A,1,Ex d IIC T6,2", 'B,1,Ex d IIC T6,"1, 2"') == "fail pass"


def test_certificates_are_known_by_their_numbers_under_any_title(check):
    assert check("Tag,Zone,Marking,Doc. ref", "A,1,Ex eb IIC T6 Gb,PTB 98 ATEX 3129 U") == "fail"


def test_a_list_may_have_no_column_for_the_type_of_protection(check):
    rows = ("A,1,IIB,T3,{},IIC,T4", "B,1,IIB,T3,{},IIC,T4")
    for title, cells in (("EPL", ("Gc", "Gb")), ("ATEX category", ("3G", "2G"))):
        header = f"Tag,Zone,Area group,Area class,{title},Gas group,Temp class"
        assert check(header, *map(str.format, rows, cells)) == "fail pass"


def test_columns_that_only_sound_like_a_rating_are_left_alone(check):
    titles = "Inspection category,Ingress protection,Overload protection,Insulation class,Asset group,Certificate date"
    assert check(f"Tag,Zone,Marking,{titles}", "A,1,Ex d IIC T6,3,IP66,N,F,Pumps,2020-01-01") == "pass"


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Tag,Gas group,T class,Zone,Protection,Gas group,T class", "A,IIC,T4,1,Ex d,IIB,T3"),
        ("Tag,Gas group,T class,Zone,Gas group,T class,Protection", "A,IIC,T4,1,IIB,T3,Ex d"),
        ("Tag,Gas group,T class,Protection,Zone,Gas group,T class", "A,IIB,T3,Ex d,1,IIC,T4"),
        ("Tag,Protection,Gas group,T class,Gas group,T class,Zone", "A,Ex d,IIB,T3,IIC,T4,1"),
        ("Tag,Zone,Gas group,T class,Gas group,T class,Protection", "A,1,IIC,T4,IIB,T3,Ex d"),
        ("Tag,Zone,Protection,Gas group,T class,Gas group,T class", "A,1,Ex d,IIB,T3,IIC,T4"),
        ("Tag,Zone,Protection,Gas group,T class,Fluid group,Fluid T class", "A,1,Ex d,IIB,T3,IIC,T4"),
    ],
)
def test_the_item_and_the_area_are_never_swapped(check, header, row):
    assert check(header, row) == "fail"


@pytest.mark.parametrize("certificate", ["expired", "IECEx BAS 09.0031 (withdrawn)"])
def test_a_certificate_that_is_not_in_force_needs_review(check, certificate):
    assert check("Tag,Zone,Marking,Certificate", f"A,1,Ex d IIC T6 Gb,{certificate}") == "review"
