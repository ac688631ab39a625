"""The page's own words. Those it shares with the report come from there."""

from pathlib import Path

from zoneclass.core.messages import fill, translate
from zoneclass.inputs.glossary import FIELDS
from zoneclass.web.keyed import KEYED

ASSETS = Path(__file__).parent / "assets"


class PagePhrases:
    """Call it with a key such as ``"nav.schedule"``, and any values that the phrase takes."""

    def __init__(self, lang: str) -> None:
        self.lang = lang

    def __call__(self, key: str, /, **values: object) -> str:
        return fill(KEYED.get(key, key), values, self.lang)

    def help(self, name: str) -> str:
        """What a field of the glossary means."""
        return translate(FIELDS[name].help, self.lang)
