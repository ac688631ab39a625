"""Words that the working carries as plain text: the names of its operands, and a few of their values.

They are listed here so that the catalogues translate them. The values of every ``Term`` are found without a list.
"""

from zoneclass.core.messages import Message

WORDS = (
    Message("ventilation"),
    Message("location"),
    Message("rule"),
    Message("rate ratio"),
    Message("yes"),
    Message("no"),
    Message("saturated"),
    Message("grade"),
    Message("dilution"),
    Message("availability"),
    Message("phase"),
    Message("zone"),
    Message("extent"),
    Message("setting"),
    Message("method"),
    Message("sources"),
    Message("wind"),
    Message("air changes"),
    Message("high above"),
    Message("low below"),
    Message("low above"),
    Message("hole mm"),
    Message("pressure barg"),
    Message("vapour density"),
    Message("LFL pct"),
    Message("runs"),
    Message("fit"),
    Message("general"),
    Message("indoors"),
    Message("because"),
    Message("obstructed"),
    Message("cold"),
    Message("flashing"),
    Message("release type"),
    Message("battery type"),
    Message("charge"),
    Message("met"),
    Message("not met"),
)
