"""The ways in which the parts of a marking are written, as regular expressions over tidied text."""

import re
import unicodedata

_LOOKALIKES = str.maketrans("АВСЕНІМОРТХаеорсхіΑΒΕΙΤΧ×", "ABCEHIMOPTXaeopcxiABEITXx")
_SIGNS = str.maketrans(
    dict.fromkeys("−–—‐‑‒", "-")
    | dict.fromkeys("∼〜÷", "~")
    | dict.fromkeys("≦⩽≤", "<")
    | dict.fromkeys("≧⩾≥", ">")
    | dict.fromkeys("\u200b\ufeff\xad", None)
    | dict.fromkeys("{【", "[")
    | dict.fromkeys("}】", "]")
)
_REWRITES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"<=|=<", "<"),
        (r">=|=>", ">"),
        (r"(?i)(?<=\d)\s?(?:deg(?:rees?)?\.?|°)\s?(?=[CF](?![a-z]))|(?-i:(?<=\d)\s?o(?=[CF]\b))", "°"),
        (r"(?i)[(<\[]\s?Ex\s?[)>\]]|ε\s?x?", " Ex "),  # The hexagon.
        # Lower-case L for the numeral.
        (r"(?<![A-Za-z])(?<!\bC)[Il]{2,3}(?![a-z])", lambda numeral: "I" * len(numeral[0])),
        # FM Approvals' short forms: IS/I/1/ABCD/T4 and I/0/AEx ia.
        (r"\b(I{1,3}(?:, ?I{1,3})*) ?/ ?([12]) ?/ ?([A-G]+)\b", r"Class \1 Div \2 Groups \3"),
        (r"\bI ?/ ?([012]) ?/ ?(?=\[?A?Ex|II)", r"Class I Zone \1 "),
        (r"\bC[1I] ?D([12])\b", r"Class I Div \1"),
        (r"\bA/Ex|\(A\)Ex", "AEx"),
        (r"(?i)(?<=\+) ?hydrogen", "H2"),
        # Old Chinese nameplates leave out the "Ex": dIIBT4.
        (r"(?i)^(?=(?:(?:d|e|i[ab]|p|o|q|m|n[AR]?) ?){1,3}II ?[ABC]? ?T ?[1-6])", "Ex "),
    )
]


def tidy(text: str) -> str:
    """The text with one spelling of each sign and numeral.

    >>> tidy("Ⅱ 2G Ex d llC Т4 –20ºC ≤ Ta")
    'II 2G Ex d IIC T4 -20°C < Ta'
    """
    if not text.isascii():
        text = unicodedata.normalize("NFKC", re.sub("[º˚⁰]", "°", text)).translate(_LOOKALIKES)
    text = " ".join(text.translate(_SIGNS).split())
    for pattern, replacement in _REWRITES:
        text = pattern.sub(replacement, text)
    return text


_END = r"(?![a-z])"
_AND = r" ?(?:,? ?(?:&|and)|[,/+]) ?"

_DEGREES = r"(?:[+-] ?)?\d{1,3}(?:\.\d)?(?!\d)"
_UNIT = rf"(?: ?°?[CF]{_END}| ?°)"
_TA = (
    r"(?:T[ _.]?amb(?:ient)?|T[ _]?a|Tu|amb(?:ient)?\.?(?: temp(?:erature)?\.?)?(?: range)?|주위 ?온도)"
    rf"{_END}\.?"
)
_TO = r" ?(?:\.{2,}|~|/|-|<|(?:up )?to|bis|à) ?"
_AMBIENT = "|".join(
    (
        rf"(?:{_TA} ?[:=] ?)?{_DEGREES}{_UNIT}? ?< ?{_TA} ?< ?{_DEGREES}{_UNIT}?",
        rf"{_TA} ?[:=]? ?(?:from )?\(?{_DEGREES}{_UNIT}?{_TO}{_DEGREES}{_UNIT}?",
        rf"{_TA} ?[:=]? ?(?:[<>]|max\.?|min\.?|up to)? ?[:=]? ?{_DEGREES}{_UNIT}(?: max\b\.?)?",
        rf"(?=-){_DEGREES}{_UNIT}?{_TO}{_DEGREES}{_UNIT}",
    )
)

_NO_RATING = r"-(?! ?\d)"  # The dash of 2G/-, which is no minus sign.
_LEVELS = r"(?:[123-](?: ?/ ?[123-])+|[123])"
_CIRCUIT = r"[(\[] ?[123](?:/[123])? ?[)\]]"
_LETTERS = r"(?:G(?: ?[/,&] ?D| ?(?-i:D)|d)?|D(?: ?/? ?G)?)(?=Ex|EEx|T\d|[^a-z]|$)"
_CATEGORY = (
    rf"(?:II ?[-/]? ?(?=[\d(\[])|II ?(?=-/)|(?<![\w.]))(?:cat(?:egory|\.)? ?)?"
    rf"(?:(?:{_LEVELS} ?(?:{_CIRCUIT})?|{_CIRCUIT} ?{_LEVELS}?) ?{_LETTERS}|[(\[][123] ?{_LETTERS}[)\]])"
    rf"(?: ?/ ?{_NO_RATING})?"
)

_AFTER_GROUP = r"(?=T ?[\dX*]|[GDM][abc]|[^a-z]|$)"
_NUMERAL = r"(?:I{1,3}|[123])(?![a-z\d])"
_NEC_LETTERS = r"(?-i:[A-G]{1,7})(?![a-z\d])"
_NEC_GROUPS = rf"{_NEC_LETTERS}(?:(?:{_AND}| ?(?:-|\.{{2,}}|to|thru|through) ?| ){_NEC_LETTERS})*"
_ZONE = r"(?:2[012]|[012])(?![\da-z])"
_CLASS = r"[1-6](?:(?-i:[A-D])(?![a-z]))?(?!\d| ?°)"
_UP_TO = r" ?(?:\.{2,}|~|-|(?:up )?to|bis|à|/(?! ?T)) ?"
_SUFFIX = rf"(?:[ /-]?[XU]{_END}(?! ?=))?"

# Words that say nothing of the rating. One that could limit it, such as "not" or "output", must never be here.
_WORDS = (
    "atex|iec ?ex|iec|cenelec|kcs|kc|kosha|kgs|ktl|ukca|ukex|eac(?: ?ex)?|tr[ -]?cu|inmetro|nepsi|ccc|peso|ccoe|tiis"
    "|jpex|c?(?:fm|csa|ul|etl)(?:c|us)?|c/us|nec(?: ?50[05])?|cec|usa?|canada|fisco|fnico|entity|enclosure"
    "|(?:single|dual) seal|factory sealed|seal not required|approv(?:ed|als?)|listed|markings?|marked|rated|suitable"
    r"|certifi(?:ed|cates?|cation)(?: no)?|cert(?:\.? no)?|for|use|in|and|or|at|to|per|hazardous|locations?|areas?"
    r"|epl|groups?|gr?ps?|gr|temp(?:erature|\.)? (?:class|code)|t[- ]?(?:class|code)"
    "|방폭(?: ?(?:등급|구조|형))?|인증(?:번호)?"
)

# The first that matches wins. Upper and lower case are alike but where (?-i:) says otherwise.
_TOKENS = {
    "ambient": _AMBIENT,
    "category": _CATEGORY,
    "mining": r"(?:I ?)?(?:M ?[12](?!\d)|\( ?M[12] ?\))|(?-i:P[BOП])(?= ?Ex)",
    "unprotected": (
        r"(?:non[- ]?(?:ex|atex|hazardous|certified)|not (?:ex|atex)(?:[- ](?:rated|certified))?|not certified|none"
        rf"|uncertified|no (?:ex )?marking|unmarked|general[- ]purpose|safe area(?: only)?|비방폭형?|일반형){_END}"
    ),
    "associated": rf"(?:associated(?: (?:apparatus|equipment))?|(?-i:AIS|ANI|AP[XYZ])){_END}",
    "word": (
        r"(?:(?-i:XP|IS|I\.S\.|NI|DIP)|explosion[- ]?proof|intrinsic(?:ally)?[- ]safe(?:ty)?|non[- ]?incendive"
        rf"|dust[- ]?ignition[- ]?proof|flame[- ]?proof|increased safety|non[- ]?sparking){_END}"
        r"|(?:내압|안전증|본질 ?안전|압력|비점화|몰드|유입|충전)(?= ?방폭)"
    ),
    "inside": (
        r"\((?:i|in|int\.?|inside|internal|innen)\)(?: ?/ ?-(?! ?\d))?"
        rf"|(?:inside|internal(?:ly)?|innen)(?: only)?{_END}"
    ),
    "outside": rf"\((?:o|a|out|ext\.?|i ?/ ?[oa])\)|(?:outside|external(?:ly)?|au(?:ß|ss)en){_END}",
    "atmosphere": rf"(?:gas(?:es)?|dusts?){_END}",
    "nec_class": rf"(?:class|cl)\.? ?{_NUMERAL}(?:{_AND}{_NUMERAL})*",
    "division": rf"div(?:ision|\.)?s? ?[12](?:{_AND}[12])?(?!\d)(?:,? {_NEC_GROUPS})?",
    "nec_groups": rf"(?:groups?|gr?ps?|gr)[.:]? ?{_NEC_GROUPS}",
    "zone": (
        rf"(?:zones?|zn\.?) ?{_ZONE}(?:{_AND}(?:zone )?{_ZONE})*"
        r"|(?:(?-i:[AB])|(?<=[a-z]D )|(?<=[a-z]D))2[012](?!\d)"  # As in tD A21 and iaD 20.
    ),
    "certificate": (
        rf"\d\d ?(?:ATEX|UKEX) ?[a-z]? ?(?:\d )?\d{{3,7}}(?:/\d\d?)?{_SUFFIX}"
        rf"|IECEx[ _-]?[a-z]{{2,5}}[ _-]?\d\d\. ?\d{{4}}{_SUFFIX}|(?-i:GYJ|NCC ?)\d\d\.\d{{4}}{_SUFFIX}"
        rf"|(?:\d\d-[a-z]{{2}}\dB[O0]-|FM\d\d(?:US|CA))\d{{4}}{_SUFFIX}"
    ),
    "other": (
        r"IP ?[\dX]{2}K?(?:/(?:IP)?[\dX]{2}K?)*"
        r"|(?:NEMA(?: type)?|type) ?\d\d?[XPR]?(?:[,/] ?\d\d?[XPR]?\b)*(?![a-z\d])"
        r"|CE(?: ?\d{4})?(?![a-z\d])|(?<![\d.])0\d{3}(?![\d.])"
        r"|(?:(?:EN|IEC|ISO)[ /]?)*[68]0079(?:-\d+)*(?::\d{4})?"
        r"|2014/34/EU|94/9/EC|(?-i:[UIPCL][iomn]?) ?[=<:] ?[\d.,]+ ?[mμunk]?(?:V(?: ?[AD]C)?|[AWFH])\b"
        rf"|\d+(?:[.-]\d+)? ?(?-i:V(?: ?[AD]C)?|k?W|Hz|mA)\b|(?-i:tE) ?=? ?[\d.]+ ?s\b|(?:{_WORDS}){_END}"
    ),
    "prefix": (
        r"(?:(?<![a-z])|(?<=[\d)][GD])|(?<=GD))(?:[012] ?(?=Ex))?(?:[AE](?-i: (?=Ex))?)?Ex"
        r"(?!p[il]|c[el]|t[er]|[a-z]{3,}ed\b)"  # Not a word such as "expired".
    ),
    "dust_group": rf"III(?:[ABC]|(?-i: [ABC]))?{_AFTER_GROUP}",
    "named_gas": r"II ?\(?(?-i:NH3|H2|C2H2|CS2|CH4)\)?",
    "group": (
        rf"II(?:[ABC]|(?-i:[ -][ABC]))(?:(?<=B) ?\+? ?\(?\+?H ?2\)?|(?-i:/[ABC](?![a-z]))*){_AFTER_GROUP}"
        rf"|II{_AFTER_GROUP}"
    ),
    "mining_group": r"(?-i:I)(?![a-z\d])",
    "surface": (
        rf"T ?{_CLASS}(?:(?:\.{{2,}}|[/~-]){_CLASS}(?![a-z.]| ?(?:to|<|~|\.\.)))*"
        rf"(?:{_UP_TO}T? ?\d{{3}} ?°?C{_END})?|T? ?\d{{3}} ?°C ?(?:\.{{2,}}|to|bis) ?T ?{_CLASS}"
    ),
    "degrees": r"T ?\d{2,3}(?!\d)(?: ?°?C(?![a-z])| ?°C?)?|(?<![\d+-])(?<!\d\.)\d{2,3} ?°C",
    "no_surface": rf"T ?(?:X|\*+|x+)(?: ?°C)?{_END}",
    "epl": r"(?<![a-z]{3})[GDM][abc](?: ?/ ?(?:[GDM][abc]|-(?! ?\d)))*(?=[XU]\b|[^a-z]|$)",
    "suffix": rf"[XU]{_END}",
    "dust_code": rf"(?:t[abc]|(?-i:tD|i[ab]D|m[ab]?D)){_END}",
    "issuer": r"[a-zü]{2,8}(?:[ -](?-i:[A-Z]{2,4}))? ?(?=\d\d ?(?:ATEX|UKEX) ?[a-z]? ?\d)",
    "open": r"[(\[]",
    "close": r"[)\]]",
    "gap": r"[\s,;:/|&+.'\"“”‘’_=@·•-]",
    "unread": r"[^\W_]+|.",
}
TOKEN = re.compile(" *(?:" + "|".join(f"(?P<{name}>{pattern})" for name, pattern in _TOKENS.items()) + ")", re.I)

# What follows "Ex": a word of protection codes, which may run into the group, as in ExdeIIBT4.
CODE_WORD = re.compile(
    r"[\s,/+&.'\"“”‘’-]*(?!(?-i:I)(?![a-z])|II|Ex|EEx|T ?[\d*])(op ?(?:is|pr|sh)|[a-z]+?)(?=II|(?-i:I\b|T\d)|[^a-z]|$)",
    re.I,
)
LOST_NUMERAL = re.compile(r" ?[ABC](?= ?T ?\d)")
