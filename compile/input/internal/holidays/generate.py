"""Writes table.zip from the Python package holidays and from released.tsv.

The archive has a JSON file for each country; table.go describes it.
"""

import json
import re
import warnings
import zipfile
from collections import Counter, defaultdict
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import cache
from importlib.metadata import version
from itertools import pairwise
from pathlib import Path

import holidays

HERE = Path(__file__).parent
YEARS = range(2000, 2101)
EPOCH = date(1970, 1, 1)

# A holiday that ends before this year was abolished. One that ends later has run out
# of dates: its lunar table ends, or it has not been announced yet.
CURRENT_YEAR = 2026

# Swedish law counts these eves as holidays, and the package advises adding them.
CATEGORIES = {"SE": ("public", "de_facto")}
MEANT = {"GB": "GB-ENG"}

LABELS = {"observed_estimated_label": "observed, estimated", "observed_label": "observed", "estimated_label": "estimated"}


@dataclass(frozen=True, order=True)
class Day:
    date: date
    name: str  # in the package's words, without a label
    label: str = ""
    on_request: bool = False


@dataclass(frozen=True)
class Released:
    """A line of released.tsv."""

    names: list[str]
    is_shown: bool
    package_names: list[str]
    part: str
    source: str


def read_released() -> dict[str, list[Released]]:
    by_country = defaultdict(list)
    for line in (HERE / "released.tsv").read_text(encoding="utf-8").splitlines():
        if line.startswith("#"):
            continue
        code, _, names, package_names, part, source, *_ = [*line.split("\t"), "", ""]
        is_shown = not names.startswith("~")
        released = Released(names.lstrip("~").split("|"), is_shown, package_names.split("|"), part, source)
        by_country[code[:2]].append(released)
    return by_country


def open_calendar(code: str, language: str | None, category: str = "") -> holidays.HolidayBase:
    country, _, region = MEANT.get(code, code).partition("-")
    categories = (category,) if category else CATEGORIES.get(country)
    return holidays.country_holidays(country, subdiv=region or None, language=language, categories=categories)


def label_patterns(calendar: holidays.HolidayBase) -> list[tuple[re.Pattern[str], str]]:
    """Returns a pattern for each way in which the package wraps a name, with our label for it."""
    patterns = []
    for attribute in dir(calendar):
        label = LABELS.get(attribute.removesuffix("_before"))
        if label and getattr(calendar, attribute) != "%s":
            template = re.escape(calendar.tr(getattr(calendar, attribute)))
            patterns.append((re.compile(template.replace("%s", "(.+)")), label))
    return sorted(patterns, key=lambda pair: -len(pair[0].pattern))


def days_of(calendar: holidays.HolidayBase) -> tuple[list[Day], set[int]]:
    """Returns the days, and the years of which the package warns."""
    doubted = set()
    for year in YEARS:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            calendar.get(date(year, 1, 1))
        if caught:
            doubted.add(year)
    patterns = label_patterns(calendar)
    days = []
    for day in sorted(calendar):
        if day.year in YEARS:
            days += [unwrap(Day(day, name), patterns) for name in calendar.get_list(day)]
    return days, doubted


def unwrap(day: Day, patterns: list[tuple[re.Pattern[str], str]]) -> Day:
    if day.name.startswith("Day off (substituted"):
        return replace(day, name="Day off")
    for pattern, label in patterns:
        match = pattern.fullmatch(day.name)
        if match and pattern.groups:
            return unwrap(replace(day, name=match[1], label=day.label or label), patterns)
    return day


def name_substitutes(days: list[Day]) -> list[Day]:
    """Calls Japan's substitute holidays after the holiday on the Sunday before."""
    names = {day.date: day.name for day in days}
    named = []
    for day in days:
        sunday = day.date - timedelta(day.date.isoweekday())
        if day.name == "Substitute Holiday" and sunday in names:
            day = replace(day, name=names[sunday], label="observed")
        named.append(day)
    return named


@cache
def english_days(code: str, category: str = "") -> tuple[list[Day], set[int]]:
    days, doubted = days_of(open_calendar(code, "en_US", category))
    if code == "JP":
        days = name_substitutes(days)
    return days, doubted


def known_years(days: list[Day], doubted: set[int]) -> tuple[int, int]:
    years = sorted({day.date.year for day in days} - doubted)
    years_of = defaultdict(set)
    for day in days:
        years_of[day.name].add(day.date.year)
    last = years[-1]
    for seen in years_of.values():
        final = max(seen)
        was_yearly = seen >= set(range(final - 7, final + 1))
        if was_yearly and final >= CURRENT_YEAR:
            last = min(last, final)
    return years[0], last


def local_names(codes: list[str]) -> dict[str, list[str]]:
    """Returns the names in the country's language for each English one, the latest first."""
    latest: dict[str, dict[str, date]] = defaultdict(dict)
    for code in codes:
        english, _ = english_days(code)
        calendar = open_calendar(code, None)
        if all(day.name in latest or day.name == "Day off" for day in english):
            continue
        local, _ = days_of(open_calendar(code, calendar.default_language))
        local_on = {day.date: day.name for day in local}
        shared = Counter(day.date for day in english)
        for day in english:
            # Names on one date are sorted in each language, so they cannot be paired.
            if shared[day.date] == 1 and day.name != "Day off":
                latest[day.name][local_on[day.date]] = day.date
    return {name: sorted(dates, key=dates.__getitem__, reverse=True) for name, dates in latest.items()}


def with_requested(days: list[Day], released: list[Released]) -> list[Day]:
    """Adds released holidays in the years in which this code lacks them."""
    present = {(day.name, day.date.year) for day in days}
    added = []
    for line in released:
        if not line.source:
            continue
        source, _ = english_days(*line.source.split(":"))
        for day in source:
            if day.name in line.package_names and (day.name, day.date.year) not in present:
                added.append(replace(day, on_request=True))
    return sorted(days + added)


def is_latin(name: str) -> bool:
    return all(ord(letter) < 0x370 or 0x1E00 <= ord(letter) < 0x2070 for letter in name)


def names_of(day: Day, position: int, local: list[str], released: list[Released]) -> tuple[str, ...]:
    """Returns all names of a day, with the one to show first. A released name keeps its meaning."""
    lines = [line for line in released if day.name in line.package_names]
    meant = [line for line in lines if line.part in ("", str(position), day.date.isoformat())]
    others = {name for line in lines if line not in meant for name in line.names}
    names = [line.names[0] for line in meant if line.is_shown]
    names += [name for name in local[:1] if is_latin(name)]
    names += [day.name, *local]
    names = [name for name in names if name not in others] or names
    names += [name for line in meant for name in line.names]
    return tuple(dict.fromkeys(names))


Kind = tuple[tuple[str, ...], str, bool]  # names, label, on request


def by_kind(days: list[Day], local: dict[str, list[str]], released: list[Released]) -> dict[Kind, list[date]]:
    dates = defaultdict(list)
    positions: Counter[tuple[str, int]] = Counter()
    for day in days:
        # An observed day goes with the last of the holiday's own.
        positions[day.name, day.date.year] += "observed" not in day.label
        names = names_of(day, positions[day.name, day.date.year], local.get(day.name, []), released)
        dates[names, day.label, day.on_request].append(day.date)
    return dates


def country_table(country: str, regions: list[str], released: list[Released]) -> dict[str, object]:
    codes = [country] + [f"{country}-{region}" for region in regions]
    local = local_names(codes)
    years = {}
    codes_of = defaultdict(list)
    for code in codes:
        days, doubted = english_days(code)
        written = code.upper().replace(" ", "-")
        years[written] = known_years(days, doubted)
        for kind, dates in by_kind(with_requested(days, released), local, released).items():
            codes_of[kind, tuple(dates)].append(written)
    entries = []
    for ((names, label, on_request), series), sharing in codes_of.items():
        gaps = [(later - earlier).days for earlier, later in pairwise((EPOCH, *series))]
        entries.append({"Codes": sharing, "Names": names, "Label": label, "OnRequest": on_request, "Gaps": gaps})
    return {"Years": years, "Holidays": entries}


def main() -> None:
    released = read_released()
    tables = {}
    for country, regions in sorted(holidays.list_supported_countries(include_aliases=False).items()):
        days, _ = english_days(country)
        if days:  # some islands have no people
            tables[country] = country_table(country, regions, released[country])
        english_days.cache_clear()
    with zipfile.ZipFile(HERE / "table.zip", "w") as archive:
        archive.comment = f"holidays {version('holidays')}".encode()
        for country, table in tables.items():
            text = json.dumps(table, ensure_ascii=False, separators=(",", ":"))
            # A ZipInfo has a fixed time, so the same input gives the same archive.
            archive.writestr(zipfile.ZipInfo(country), text, zipfile.ZIP_DEFLATED, compresslevel=9)


if __name__ == "__main__":
    main()
