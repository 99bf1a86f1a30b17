"""The ways in which one cell can spell a date. What needs the whole column is left open."""

import re
from functools import lru_cache
from typing import NamedTuple

from viraly.cases.words import plain

_MONTH_NAMES = """
    january february march april may june july august september october november december
    janvier fevrier mars avril mai juin juillet aout septembre octobre novembre decembre
    januar februar marz april mai juni juli august september oktober november dezember
    janner feber maerz april maj juni juli augusti september oktober november desember
    januari februari maart april mei juni juli augustus september oktober november december
    januari februari maret april mei juni juli agustus september oktober november desember
    enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre
    janeiro fevereiro marco abril maio junho julho agosto setembro outubro novembro dezembro
    gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre
    stycznia lutego marca kwietnia maja czerwca lipca sierpnia wrzesnia pazdziernika listopada grudnia
    ocak subat mart nisan mayis haziran temmuz agustos eylul ekim kasim aralik
    января февраля марта апреля мая июня июля августа сентября октября ноября декабря
    январь февраль март апрель май июнь июль август сентябрь октябрь ноябрь декабрь"""
_WEEKDAY_NAMES = """
    monday tuesday wednesday thursday friday saturday sunday montag dienstag mittwoch donnerstag freitag samstag
    sonntag lundi mardi mercredi jeudi vendredi samedi dimanche lunes martes miercoles jueves viernes sabado domingo
    segunda terca quarta quinta sexta feira lunedi martedi mercoledi giovedi venerdi sabato domenica maandag dinsdag
    woensdag donderdag vrijdag zaterdag zondag"""


def _months() -> dict[str, int]:
    found: dict[str, set[int]] = {"mrz": {3}, "mrt": {3}}
    for at, name in enumerate(plain(_MONTH_NAMES).split()):
        for size in range(3, len(name) + 1):
            found.setdefault(name[:size], set()).add(at % 12 + 1)
    return {name: min(months) for name, months in found.items() if len(months) == 1}


_MONTHS = _months()
_IGNORED = {name[:size] for name in _WEEKDAY_NAMES.split() for size in range(2, len(name) + 1)}
_IGNORED |= {"de", "del", "of", "the", "st", "nd", "rd", "th", "er", "o", "г", "года", "r", "den"}
_TIME = re.compile(
    r"(?:(?<=\d)[t:_]|[\s,]+)(?:at )?(?:\d\d?[:h]\d\d(?::\d\d(?:\.\d+)?)?|(?<=t)\d{6}|\d\d?(?= ?[ap]m))"
    r"(?: ?[ap]\.? ?m\.?)?(?: ?(?:z|utc|gmt|[a-z]{1,3}t|uhr)\b)?(?: ?[+-]\d\d?:?(?:\d\d)?)?"
    r"(?: \([a-z ]+\))?"
)
_WEEK = r"(?:w|wk|week|kw|s|se|semana|semaine|woche)"
_YEAR_WEEK = re.compile(rf"(\d{{4}})[-/_., ]*{_WEEK}[-. ]*(\d\d?)(?:-?([1-7]))?")
_WEEK_YEAR = re.compile(rf"{_WEEK}[-. ]*(\d\d?)(?:[-/_., ]+| of )(\d{{4}})")
_THREE = re.compile(r"[x_]?(\d{1,4}) ?([-/._ ]) ?(\d\d?) ?[-/._ ] ?(\d{1,4})\.?(?:z|[+-]\d\d:\d\d)?")
_RANGE = re.compile(r" (?:-|to|bis|au|al|a) | ?[–~] ?|(?<=-\d\d)/(?=\d{4}-)|(?<=[/.]\d{4})-(?=\d\d?[/.])")


class Stamp(NamedTuple):
    """The numbers of a date, not yet checked against the calendar.

    Attributes:
        form: What they are. "fixed": year, month, day. "open": day and month in either order, then the year.
            "short": the same with a two-digit year, which may also come first. "week": year, week, weekday or 0.
            "pair": a year, then a week or a month. "month": year, month. A year of 0 is one that the cell leaves out.
        numbers: The numbers, in the order that the form gives.
        style: Tells spellings apart, where a column mixes them.
    """

    form: str
    numbers: tuple[int, int, int]
    style: str = ""


def stamp(text: str) -> Stamp | None:
    """Take a cell apart as a date. The time of day is dropped, and a range of dates gives its first."""
    if not 3 < len(text) < 70 or text.isdecimal():
        return None
    return _stamp(_TIME.sub(" ", text.lower()).strip(" *†'"))


def full_year(year: int) -> int:
    return year if year >= 100 else year + (2000 if year < 69 else 1900)


@lru_cache(maxsize=8192)
def _stamp(text: str) -> Stamp | None:
    text = " ".join(plain(text).replace("‐", "-").replace("−", "-").split())
    ends = _RANGE.split(text)
    if len(ends) == 2 and _single(ends[1]):
        return _single(ends[0])
    return _single(text.replace("–", "-"))


def _single(text: str) -> Stamp | None:
    if match := _YEAR_WEEK.fullmatch(text):
        return Stamp("week", (int(match[1]), int(match[2]), int(match[3] or 0)))
    if match := _WEEK_YEAR.fullmatch(text):
        return Stamp("week", (int(match[2]), int(match[1]), 0))
    if match := re.fullmatch(r"(?:(\d{4}) ?[年년] ?)?(\d\d?) ?[月월] ?(\d\d?) ?[日일][^\d,;|]{0,5}", text):
        return Stamp("fixed", (int(match[1] or 0), int(match[2]), int(match[3])))
    if match := re.fullmatch(r"((?:19|20)\d\d)[-/_ ](\d\d?)", text):
        return Stamp("pair", (int(match[1]), int(match[2]), 0))
    if match := re.fullmatch(r"(\d\d?)[-/]((?:19|20)\d\d)", text):
        return Stamp("pair", (int(match[2]), int(match[1]), 0))
    if match := re.fullmatch(r"(\d\d?)(?:/(\d\d?)|\.(\d\d?)\.)", text):
        return Stamp("open", (int(match[1]), int(match[2] or match[3]), 0))
    if match := re.fullmatch(r"((?:19|20)\d\d)(\d\d)(\d\d)", text):
        return Stamp("fixed", (int(match[1]), int(match[2]), int(match[3])))
    if found := _numeric(text):
        return found
    words = re.findall(r"[^\W\d_]+", text)
    months = [word for word in words if word in _MONTHS]
    if not words or any(word not in _MONTHS and word not in _IGNORED for word in words):
        return None
    return _numeric(re.sub(r"[^\W\d_]+\.?|[(),]", "", text).strip()) or (_named(text, months) if months else None)


def _numeric(text: str) -> Stamp | None:
    match = _THREE.fullmatch(text)
    if not match:
        return None
    first, last = match[1], match[4]
    numbers = (int(first), int(match[3]), int(last))
    if len(first) == 4 and len(last) <= 2:
        return Stamp("fixed", numbers, match[2])
    if len(first) <= 2 and len(last) in (2, 4) and (len(last) == 2 or numbers[2]):
        return Stamp("open" if len(last) == 4 else "short", numbers, match[2])
    return None


def _named(text: str, months: list[str]) -> Stamp | None:
    # "mar" is also Tuesday in several languages, and the weekday comes first.
    if any(word not in _IGNORED for word in months[:-1]):
        return None
    # In "24 Feb,12" the comma ends the date: only a full year is written after one.
    if re.search(r", ?(?!(?:19|20)\d\d$)\d+$", text):
        return None
    month = _MONTHS[months[-1]]
    digits = re.findall(r"\d+", text)
    match [len(number) for number in digits]:
        case [4, 1 | 2]:
            return Stamp("fixed", (int(digits[0]), month, int(digits[1])), "named")
        case [1 | 2, 2 | 4]:
            return Stamp("fixed", (full_year(int(digits[1])), month, int(digits[0])), "named")
        case [1 | 2]:
            return Stamp("fixed", (0, month, int(digits[0])), "named")
        case [4]:
            return Stamp("month", (int(digits[0]), month, 0))
    return None
