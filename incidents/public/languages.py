"""The page's own words, and the choice among a publication's translations."""

import tomllib
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from importlib.resources import files
from typing import Any
from zoneinfo import ZoneInfo

from django.conf.locale import LANG_INFO
from django.utils.html import format_html

from incidents.information.models import TEXTS, Publication

ENGLISH = "en"
# A file in `words/`, named for its language, is all that another language needs.
WORDS: dict[str, dict[str, Any]] = {
    file.name.removesuffix(".toml"): tomllib.loads(file.read_text(encoding="utf-8"))
    for file in sorted(files(__package__).joinpath("words").iterdir(), key=lambda each: each.name)
}

# Each in its own words. Django knows the rest.
_NAMES = {
    **{"am": "አማርኛ", "fil": "Filipino", "gu": "ગુજરાતી", "haw": "ʻŌlelo Hawaiʻi"},  # noqa: RUF001
    **{"hmn": "Hmoob", "ht": "Kreyòl ayisyen", "lo": "ລາວ", "nv": "Diné bizaad", "prs": "دری"},
    **{"ps": "پښتو", "sm": "Gagana Samoa", "so": "Soomaali", "tl": "Tagalog", "yi": "ייִדיש"},
    **{"yue": "粵語", "zh": "中文", "vi": "Tiếng Việt", "ar": "العربية"},
}
_RIGHT_TO_LEFT = {"ar", "arz", "ckb", "dv", "fa", "he", "prs", "ps", "sd", "syr", "ug", "ur", "yi"}
_RIGHT_TO_LEFT_SCRIPTS = {"Adlm", "Arab", "Hebr", "Nkoo", "Rohg", "Syrc", "Thaa"}


@dataclass(frozen=True)
class Language:
    tag: str

    @property
    def family(self) -> str:
        return self.tag.partition("-")[0]

    @property
    def direction(self) -> str:
        scripts = {each for each in self.tag.split("-")[1:] if len(each) == 4 and each.isalpha()}
        leftward = scripts & _RIGHT_TO_LEFT_SCRIPTS if scripts else self.family in _RIGHT_TO_LEFT
        return "rtl" if leftward else "ltr"

    @property
    def name(self) -> str:
        """In itself, or else its tag."""
        for tag in (self.tag.lower(), self.family):
            if name := _NAMES.get(tag) or str(LANG_INFO.get(tag, {}).get("name_local", "")):
                return name[0].upper() + name[1:]
        return self.tag

    @property
    def of_the_page(self) -> "Language":
        """That of the page's own words, for someone who asked for this one."""
        return Language(self.family if self.family in WORDS else ENGLISH)

    @property
    def words(self) -> dict[str, Any]:
        return WORDS[self.of_the_page.tag]

    @property
    def query(self) -> str:
        return "" if self.tag == ENGLISH else f"?lang={self.tag}"

    def time(self, moment: datetime, zone: str) -> str:
        local = moment.astimezone(ZoneInfo(zone))
        month, clock = self.words["months"][local.month - 1], f"{local:%H:%M %Z}"
        pattern: str = self.words["time"]
        return pattern.format(day=local.day, month=month, year=local.year, clock=clock)


@dataclass(frozen=True)
class Said:
    text: str
    language: Language

    def __bool__(self) -> bool:
        return bool(self.text)

    @property
    def attributes(self) -> str:
        """For the HTML element that holds it."""
        return format_html('lang="{}" dir="{}"', self.language.tag, self.language.direction)


def languages_of(publication: Publication) -> list[Language]:
    tags = [publication.language, *(each["language"] for each in publication.translations)]
    return [Language(tag) for tag in tags]


def on_offer(publications: Iterable[Publication]) -> list[Language]:
    """The page's own, and then each that they add."""
    written = {language for each in publications for language in languages_of(each)}
    own = [Language(tag) for tag in WORDS]
    return [*own, *sorted(written.difference(own), key=lambda each: each.tag)]


def choose(asked: str, offered: list[Language]) -> Language:
    """The nearest to the tag that was asked for, or else the first."""
    asked = asked.lower().replace("_", "-")
    same = (each for each in offered if each.tag.lower() == asked)
    akin = (each for each in offered if each.family == asked.partition("-")[0])
    return next(same, None) or next(akin, offered[0])


def texts_of(publication: Publication, wanted: Language) -> dict[str, Said]:
    """What a translation leaves blank comes from the original, so no instruction is ever lost."""
    language, original = choose(wanted.tag, languages_of(publication)), publication.language
    translated: dict[str, str] = next(
        (each for each in publication.translations if each["language"] == language.tag), {}
    )
    return {
        name: Said(translated.get(name, ""), language)
        or Said(getattr(publication, name), Language(original))
        for name in TEXTS
    }


def headline_of(publication: Publication, language: Language) -> str:
    """For where it stands alone, and so must say itself that it is corrected or not in force."""
    headline = texts_of(publication, language)["headline"].text
    change = language.words["changes"].get(publication.change)
    return f"{change}: {headline}" if change else headline
