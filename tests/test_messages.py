"""Every message has its Korean, and a language is one file."""

import ast
import re
import runpy
import shutil
import string
import subprocess
import sys

import pytest

from zoneclass import classify_file
from zoneclass.core import messages
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message, joined
from zoneclass.core.terms import Grade
from zoneclass.report.phrases import Phrases

HANGUL = re.compile("[가-힣]")


@pytest.fixture(scope="module")
def script(root):
    return runpy.run_path(str(root / "scripts/update_catalogues.py"))


@pytest.fixture(scope="module")
def in_code(script):
    return {message.id for message in script["messages_in_code"]() if message.id}


@pytest.fixture(scope="module")
def trees(root):
    paths = sorted((root / "zoneclass").rglob("*.py"))
    return {path.relative_to(root).as_posix(): ast.parse(path.read_text(encoding="utf-8")) for path in paths}


def translations(script, lang):
    return {message.id: message.string for message in script["read"](messages.LOCALE / f"{lang}.po") if message.id}


def placeholders(template):
    return {name for _, name, *_ in string.Formatter().parse(template)} - {None}


def test_every_message_has_its_korean(script, in_code):
    """If this fails, run scripts/update_catalogues.py and fill the empty entries of ko.po."""
    korean = translations(script, "ko")
    assert len(in_code) > 1000
    assert sorted(text for text in in_code if not korean.get(text)) == []
    assert sorted(korean.keys() - in_code) == []


def test_no_english_sentence_stands_in_for_its_korean(script):
    korean = translations(script, "ko")
    assert [text for text in korean if re.search("[a-z]{3,} [a-z]{3,}", text) and not HANGUL.search(korean[text])] == []


@pytest.mark.parametrize("lang", messages.languages()[1:])
def test_a_translation_takes_the_same_values_as_its_english(script, lang):
    pairs = translations(script, lang).items()
    assert [english for english, text in pairs if text and placeholders(english) != placeholders(text)] == []


def test_no_korean_sentence_is_in_the_source(root):
    """Korean words that we read from registers are data. A sentence is known by its ending."""
    paths = [path for suffix in ("py", "html", "js") for path in (root / "zoneclass").rglob(f"*.{suffix}")]
    assert [path.name for path in paths if re.search("니다|십시오|세요", path.read_text(encoding="utf-8"))] == []


def test_no_message_escapes_the_catalogue(trees):
    """An error needs a Message, and Babel can't extract a template that is an f-string."""
    escaped = []
    for path, tree in trees.items():
        for node in ast.walk(tree):
            match node:
                case ast.Call(ast.Name("InputError"), [ast.Constant() | ast.JoinedStr() | ast.BinOp(), *_]):
                    escaped.append(f"{path}:{node.lineno}")
                case ast.Call(ast.Name("Message" | "say") | ast.Attribute(attr="say"), [ast.JoinedStr(), *_]):
                    escaped.append(f"{path}:{node.lineno}")
    assert escaped == []


def test_a_message_is_translated_with_its_parts_but_not_the_user_s_text():
    cause = InputError(Message("no substance is given"))
    text = joined(" / ", [cause, Grade.PRIMARY, "primary {x}"]).text_in("ko")
    assert text == "물질이 입력되지 않았습니다 / 1차 / primary {x}"


def test_adding_a_language_is_adding_one_file(root, tmp_path):
    """The steps of docs/development/README.md, in a copy of the checkout."""
    for name in ("zoneclass", "tables", "training_data", "scripts"):
        shutil.copytree(root / name, tmp_path / name)

    def python(*arguments):
        run = [sys.executable, "-X", "utf8", *arguments]
        return subprocess.run(run, cwd=tmp_path, capture_output=True, encoding="utf-8", check=False)

    assert python("-m", "scripts.update_catalogues", "de").returncode == 0
    catalogue = tmp_path / "zoneclass/locale/de.po"
    text = catalogue.read_text(encoding="utf-8")
    for english, german in {
        "no substance is given": "kein Stoff ist angegeben",
        "Zone {number}": "Ex-Zone {number}",
    }.items():
        text = text.replace(f'msgid "{english}"\nmsgstr ""', f'msgid "{english}"\nmsgstr "{german}"')
    catalogue.write_text(text, encoding="utf-8")

    assert "kein Stoff ist angegeben" in python("-m", "zoneclass", "lookup", "--hole", "1", "--lang", "de").stderr
    (tmp_path / "r.csv").write_text("Tag,Substance,Pressure (barg),Hole (mm)\nF-1,methane,5,2\n", encoding="utf-8")
    assert python("-m", "zoneclass", "report", "r.csv", "-o", "r.html", "--lang", "de").returncode == 0
    page = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert "Ex-Zone 2" in page and 'lang="de"' in page and "Substance" in page


def test_the_example_s_working_has_no_english_in_korean(root, tmp_path):
    """Some words of the working are plain text, which Babel can't find; core/vocabulary.py lists those."""
    say, example = Phrases("ko"), root / "examples"
    results = classify_file(example / "register.xlsx", tmp_path / "out.xlsx", config=example / "site.toml")
    steps = [step for result in results for step in result.working.steps]
    steps = [step for step in steps if step.formula.name != "Fit used"]  # A fit has its substance's English name.
    texts = {say.entered_with(step) for step in steps if not step.formula.expression}
    texts |= {say.word(text) for step in steps for text in (step.formula.clause, step.value) if isinstance(text, str)}
    assert len(texts) > 50
    assert sorted({word for text in texts for word in re.findall(r"\b[a-z]{4,}", text)} - {"barg"}) == []
