"""An encoding in doubt is reported, and the user's bytes are kept whatever the guess."""

import random

import pytest

from zoneclass.register.formats.books import open_book

HEADER = b"Tag,Description,Substance,Pressure (barg),Hole (mm)"


@pytest.fixture
def register(tmp_path):
    def make(description, substance=b"methane", separator=b","):
        line = separator.join([b"F-1", description, substance, b"10", b"2"])
        (tmp_path / "x.csv").write_bytes(HEADER.replace(b",", separator) + b"\r\n" + line + b"\r\n")
        return tmp_path / "x.csv"

    return make


def assert_kept(run, path):
    before = path.read_bytes().splitlines()
    for _ in range(2):
        assert "encoding is in doubt" in run("classify", path, "--in-place").output
        assert [new[: len(old)] for old, new in zip(before, path.read_bytes().splitlines(), strict=True)] == before


@pytest.mark.parametrize(
    ("name", "text"),
    [("enc_cp1250.csv", "Zawór główny zbiornika ciśnieniowego"), ("enc_shift_jis.csv", "天然ガス配管のフランジ")],
)
def test_polish_and_japanese_are_not_taken_for_western(case, run, read, name, text):
    assert_kept(run, path := case(name))
    assert read(path).rows[0].values["description"] == text


@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        *(("cp1250", text) for text in ("Kołnierz", "był", "Příruba čerpadla", "fűtő tömítés", "Flanşă")),
        ("cp1254", "Basınç"),
        ("cp1257", "Sūkņa blīvējums"),
        ("cp1251", "Фланец насоса"),
        ("cp1253", "Βαλβίδα"),
        ("cp874", "หน้าแปลนปั๊ม"),
        ("cp932", "水素"),
        ("gbk", "甲醇"),
        ("gbk", "储罐顶部"),
        ("cp950", "壓縮機法蘭"),
        ("cp949", "압축기 흡입측"),
        ("cp850", "Kühler 20 °C"),
    ],
)
def test_other_code_pages_are_guessed_and_kept(register, run, read, encoding, text):
    path = register(text.encode(encoding))
    assert read(path).rows[0].values["description"] == text
    assert_kept(run, path)


@pytest.mark.parametrize("text", ["Größe 20 °C m³/h", "kg/cm²g", "sécurité à l’arrière", "válvula del baño", "“A” – ½"])
def test_plainly_western_text_is_in_no_doubt(register, text):
    book = open_book(register(text.encode("cp1252")))
    assert (book.records[1][1], list(book.remarks)) == (text, [])


def test_one_foreign_word_far_down_raises_the_doubt(tmp_path):
    lines = "A,Kühler,methane,10,2\n".encode("cp1252") * 60_000 + "B,Kołnierz,methane,10,2".encode("cp1250")
    (tmp_path / "x.csv").write_bytes(HEADER + b"\n" + lines)
    assert "in doubt" in open_book(tmp_path / "x.csv").remarks[0]


def test_a_character_with_two_spellings_keeps_its_own(register, run, read):
    """Windows writes 髙 as FB FC, and Python as EE E0. The second byte of ポ is the separator's."""
    path = register(b"\xfb\xfc\xee\xe0" + "橋 ポンプ".encode("cp932"), separator=b"|")
    assert read(path).rows[0].values["description"] == "髙髙橋 ポンプ"
    assert_kept(run, path)


def test_a_stray_byte_in_utf8_is_kept(register, run):
    assert_kept(run, register("펌프실 옆 caf".encode() + b"\xe9"))


@pytest.mark.parametrize("seed", range(25))
def test_any_bytes_are_kept(register, run, seed):
    draw = random.Random(seed)
    noise = bytes(draw.choice([*range(0x80, 0x100), *b"aeknrs" * 9]) for _ in range(draw.randint(8, 40)))
    assert_kept(run, register(noise + b" x"))


def test_our_notes_bring_no_new_character_into_a_guessed_code_page(register, run):
    path = register("Kołnierz".encode("cp1250"), "nieznany-łój".encode("cp1250"))
    path.write_bytes(path.read_bytes() + b"F-2,x,toluene,10 m,2\r\nF-3,x,diesel,10,2\r\n")
    before = path.read_bytes()
    run("classify", path, "--in-place")
    assert path.read_bytes().count("nieznany-łój".encode("cp1250")) == 2
    assert {byte for byte in path.read_bytes() if byte > 127} <= set(before)
    assert open_book(path).own_cell("20 °C, m³", ".") == "20 degC, m3"
