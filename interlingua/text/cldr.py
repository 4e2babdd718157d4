"""The names of countries, cities, months, weekdays, currencies and languages, from CLDR."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import lru_cache
from importlib import import_module
from typing import TYPE_CHECKING

from interlingua.errors import InterlinguaError, suggest
from interlingua.storage.cache import cached, fingerprint
from interlingua.text import tags

if TYPE_CHECKING:
    from babel import Locale

SOURCES = ("countries", "cities", "months", "weekdays", "currencies", "languages")

# Unions, pseudo-locales and the unknown region; then the codes for no language or several.
_NOT_COUNTRIES = frozenset({"EU", "EZ", "UN", "QO", "XA", "XB", "ZZ"})
_NOT_LANGUAGES = frozenset({"und", "mul", "zxx", "root"})
# The oceans' zones are mostly islands, and those inside a state of the USA are counties.
_CITY_ZONE = re.compile(
    r"(Africa|America|America/Argentina|Arctic|Asia|Australia|Europe)/"
    r"(?!Bahia$|Kamchatka|Lord_Howe|Lower_Princes|Noronha|Oral|Resolute|Sakhalin)[^/]+"
    r"|.*/(Antananarivo|Apia|Auckland|Honolulu|Indianapolis|Louisville|Noumea|Port_Moresby|Reykjavik)"
)
# Territories whose zone is a city, although the territory's name holds the zone's.
_CITY_STATES = frozenset({"CD", "CG", "DJ", "GI", "GW", "HK", "LU", "MC", "MO", "SG", "SM", "ST", "TN", "VA"})


def names(source: str, lang: str) -> dict[str, tuple[str, ...]]:
    """Each concept of a source that the language can name, with its names, the preferred one first."""
    if source not in SOURCES:
        raise InterlinguaError(f'CLDR has no "{source}", only {", ".join(SOURCES)}{suggest(source, SOURCES)}')
    return dict(_names(source, lang))


def concepts(source: str) -> tuple[str, ...]:
    """The concepts of a source: the English names in lower-case ASCII, joined by underscores."""
    return tuple(names(source, "en"))


@lru_cache(maxsize=256)
def language_name(code: str, in_lang: str = "en") -> str:
    """What one language calls another, or the code if CLDR does not know."""

    def build() -> str:
        known = (locale(in_lang) or _english()).languages
        return str(next(filter(None, (known.get(tag.replace("-", "_")) for tag in tags.fallbacks(code))), code))

    return cached("language", [code, in_lang, *_versions()], build)


@lru_cache(maxsize=256)
def is_right_to_left(code: str) -> bool:
    """Whether the language is written from right to left."""

    def build() -> bool:
        own = locale(code)
        return own is not None and own.text_direction == "rtl"

    return cached("direction", [code, *_versions()], build)


def language_code(name: str) -> str | None:
    """The language that a code, an English name or a language's own name stands for, without its region."""
    tag = language_tag(name)
    return tag and tags.parse(tag).language


@lru_cache(maxsize=256)
def language_tag(name: str) -> str | None:
    """The same with its script or region: "pt_br", "Portuguese (Brazil)" and "Brazilian Portuguese" are pt-BR."""
    known, varieties = _tag_names()
    name = unicodedata.normalize("NFC", name).strip().casefold()
    if re.fullmatch(r"[a-z]{2}(?:[-_ ](?:[a-z]{2}|\d{3})|[-_][a-z]{4})+", name) and name[:2] in known:
        # Two short words are a tag only if the second is a region.
        return tags.canonical(name.replace(" ", "-")) if " " not in name or name[3:] in varieties else None
    plain, _, detail = (part.strip() for part in name.removesuffix(")").partition("("))
    if name in known or plain not in known:
        return known.get(name)
    return "-".join((known[plain], *(varieties[each] for each in re.split(", *", detail) if each in varieties)))


@lru_cache(maxsize=1)
def _tag_names() -> list[dict[str, str]]:
    """Tags by the names of languages; and subtags by the names of scripts and regions."""

    def build() -> list[dict[str, str]]:
        english = _english()
        codes = list(_codes("languages"))
        table = {str(english.languages[code]).casefold(): code for code in codes}
        for code, name in english.languages.items():
            if "_" in code:
                table.setdefault(name.casefold(), tags.canonical(code))
        subtags = {
            str(name).casefold(): str(code) for code, name in (*english.scripts.items(), *english.territories.items())
        }
        subtags |= {str(code).casefold(): str(code) for code in english.territories}
        for code in codes:
            if len(code) == 2 and (own := _load(code)) and (name := own.languages.get(own.language)):
                table.setdefault(name.casefold(), code)
                for region in (each[3:] for each in _identifiers() if each.startswith(f"{code}_")):
                    subtags.setdefault(str(own.territories.get(region, region)).casefold(), region.replace("_", "-"))
        return [table | {code: code for code in codes if len(code) == 2}, subtags]

    return cached("language-tags", _versions(), build)


@lru_cache(maxsize=64)
def letters(lang: str) -> dict[str, int]:
    """The language's letters outside ASCII, in lower case, each with how often CLDR's names have it."""

    def build() -> dict[str, int]:
        if (own := locale(lang)) is None:
            return {}
        tables = (own.languages, own.territories, own.scripts, own.currencies, own.days["format"]["wide"])
        text = " ".join(str(name) for table in (*tables, own.months["format"]["wide"]) for name in table.values())
        text += str(own._data["date_fields"]._data)
        return Counter(each for each in text.lower() if not each.isascii() and unicodedata.category(each)[0] in "LM")

    return cached("letters", [lang, *_versions()], build)


def relative_names(tag: str) -> dict[str, list[str]]:
    """The words for "tomorrow" and "next week", under dateparser's keys such as "in 1 day". Babel leaves them out."""
    for name in tags.fallbacks(tag):
        try:
            table = import_module(f"dateparser.data.date_translation_data.{name}").info.get("relative-type", {})
        except ModuleNotFoundError:
            continue
        # The file under a language's older code, such as tl, may lack them.
        if not table:
            continue
        return {
            key: [f for f in forms if not any(_abbreviates(f, full) for full in forms)] for key, forms in table.items()
        }
    return {}


def linking_words(tag: str) -> list[str]:
    """The words that may stand before a date or a time and add nothing, such as "at", by dateparser's lists."""
    for name in tags.fallbacks(tag):
        with suppress(ModuleNotFoundError):
            skipped = import_module(f"dateparser.data.date_translation_data.{name}").info.get("skip", ())
            return [word for word in skipped if word.isalpha()]
    return []


def _abbreviates(form: str, full: str) -> bool:
    letters = iter(full)
    return form != full and len(form.split()) == len(full.split()) and all(letter in letters for letter in form)


@lru_cache(maxsize=1)
def _versions() -> tuple[str, ...]:
    return fingerprint("babel"), fingerprint(__name__), fingerprint(tags.__name__)


@lru_cache(maxsize=256)
def _names(source: str, lang: str) -> dict[str, tuple[str, ...]]:
    table = cached("cldr", [source, lang, *_versions()], lambda: _build(source, lang))
    return {concept: tuple(forms) for concept, forms in table.items()}


def _build(source: str, lang: str) -> dict[str, list[str]]:
    english = _english()
    own = locale(lang) or (english if source == "cities" else None)
    table: dict[str, list[str]] = {}
    if own is None:
        return table
    unnamed: dict[str, list[str]] = {}
    for code in _codes(source):
        if in_english := _forms(source, code, english):
            forms = _forms(source, code, own)
            (table if forms else unnamed).setdefault(_slug(in_english[0]), forms or in_english[:1])
    # The few that a well-covered language lacks are rare names, which pass through as in English.
    return table | {
        concept: forms for concept, forms in unnamed.items() if concept not in table and len(table) > 2 * len(unnamed)
    }


def _codes(source: str) -> Iterable[str]:
    from babel.core import get_global

    english = _english()
    if source in ("months", "weekdays"):
        return map(str, range(1, 13) if source == "months" else range(7))
    if source == "countries":
        return sorted(code for code in map(str, english.territories) if code.isalpha() and code not in _NOT_COUNTRIES)
    if source == "languages":
        return sorted(code for code in map(str, english.languages) if "_" not in code and code not in _NOT_LANGUAGES)
    if source == "cities":
        zones = get_global("zone_territories")
        return sorted(zone for zone in zones if _CITY_ZONE.fullmatch(zone) and not _is_region(zone, zones[zone]))
    uses = get_global("territory_currencies").values()
    return sorted({code for used in uses for code, _, end, tender in used if tender and end is None})


def _is_region(zone: str, territory: str) -> bool:
    """Whether a zone bears the name of its country, as islands do, and is no city state."""
    country = _slug(_english().territories.get(territory, ""))
    return territory not in _CITY_STATES and _slug(zone.split("/")[-1]) in country


def _forms(source: str, code: str, locale: "Locale") -> list[str]:
    found = [form for form in _raw_forms(source, code, locale) if form]
    # CLDR's lists explain some names in brackets, which nobody says.
    plain = [re.sub(r"\s*[(（\[].*?[)）\]]", "", form).strip() for form in found]
    return list(dict.fromkeys(filter(None, plain)))


def _raw_forms(source: str, code: str, locale: "Locale") -> Iterator[str | None]:
    if source in ("months", "weekdays"):
        calendar = locale.months if source == "months" else locale.days
        for width in ("wide", "abbreviated"):
            for context in ("format", "stand-alone"):
                yield calendar[context][width].get(int(code))
    elif source == "countries":
        yield locale.territories.get(code)
    elif source == "languages":
        yield locale.languages.get(code)
    elif source == "currencies":
        from babel.numbers import get_currency_name

        if code in locale.currencies:
            yield locale.currencies[code]
            yield from (get_currency_name(code, count, locale) for count in (1, 2, 5))
    else:
        city = _exemplar_city(code, locale)
        if city is None and _is_latin(locale):
            city = _exemplar_city(code, _english()) or code.split("/")[-1].replace("_", " ")
        # A few are given with their state, after a comma.
        yield city and re.split("[,，、،]", city)[0]


def _exemplar_city(zone: str, locale: "Locale") -> str | None:
    # CLDR files a renamed zone under its first name.
    for name in (zone, *_zone_aliases().get(zone, ())):
        if city := locale.time_zones.get(name, {}).get("city"):
            return str(city)
    return None


@lru_cache(maxsize=1)
def _zone_aliases() -> dict[str, list[str]]:
    from babel.core import get_global

    aliases: dict[str, list[str]] = {}
    for alias, zone in sorted(get_global("zone_aliases").items()):
        aliases.setdefault(zone, []).append(alias)
        aliases.setdefault(alias, []).append(zone)
    return aliases


def _is_latin(locale: "Locale") -> bool:
    return unicodedata.name(locale.days["format"]["wide"][0][0], "").startswith("LATIN")


def _slug(name: str) -> str:
    letters = unicodedata.normalize("NFKD", name.replace("-", " ").replace("–", " "))
    return "_".join(re.findall("[a-z0-9]+", letters.encode("ascii", "ignore").decode().lower()))


@lru_cache(maxsize=1)
def _english() -> "Locale":
    return _isolated("en")


@lru_cache(maxsize=32)
def locale(lang: str) -> "Locale | None":
    """CLDR's data for a language tag, or None if it has none. Use this, and not Babel's `Locale.parse`."""
    return _load(lang)


def has_locale(tag: str) -> bool:
    """Whether CLDR has data for exactly this tag, as it has for sr-Latn and not for ja-Latn."""
    return tag.replace("-", "_") in _identifiers()


@lru_cache(maxsize=1)
def _identifiers() -> frozenset[str]:
    def build() -> list[str]:
        from babel.localedata import locale_identifiers

        return locale_identifiers()

    return frozenset(cached("locales", _versions(), build))


def _load(lang: str) -> "Locale | None":
    found = next((tag for tag in tags.fallbacks(lang) if has_locale(tag) and tag not in _NOT_LANGUAGES), None)
    return None if found is None else _isolated(found.replace("-", "_"))


def _isolated(identifier: str) -> "Locale":
    """Babel resolves an alias by writing into tables that locales share, so one would get another's month names."""
    from babel import Locale, localedata

    with localedata._cache_lock:
        shared = dict(localedata._cache)
        localedata._cache.clear()
        try:
            made = Locale("root") if identifier == "root" else Locale.parse(identifier)
            # The locale keeps what it has once loaded.
            len(made._data)
        finally:
            localedata._cache.clear()
            localedata._cache.update(shared)
    return made


def root() -> "Locale":
    """What every locale inherits, which is in no language."""
    return _isolated("root")
