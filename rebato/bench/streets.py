"""Finding a typed place: Rebato's whole search, beside bare rapidfuzz over every label."""

import random
import statistics
import tempfile
import time
from collections.abc import Callable
from itertools import product
from pathlib import Path

from rapidfuzz import fuzz, process

from chalicelib.core.errors import InvalidError
from chalicelib.core.runtime import using
from chalicelib.formats.streets.names import simplified
from chalicelib.formats.streets.osm import read_extract
from chalicelib.formats.streets.plan import Address, Street, StreetPlan
from chalicelib.places.streets.crossings import crossings_of
from chalicelib.places.streets.keeping import store_streets
from chalicelib.places.streets.search import search
from rebato.bench.result import Result
from rebato.embedded.data_folder import DataFolder
from rebato.embedded.wiring import open_embedded

_SYLLABLES = ("ber", "cha", "dün", "el", "fal", "gri", "hö", "ka", "lin", "mar", "ño", "ros", "ta")
_PATTERNS = ("{}strasse", "Calle {}", "{} tee", "Avenida de {}", "{}weg")
_STREETS_EACH_WAY, _HOUSES = 15, 30
_BLOCK_DEGREES = 0.002


def measure_searches(extract: bytes | None, count: int) -> list[Result]:
    plan = generated_plan(towns=20) if extract is None else read_extract(extract).plan
    addresses = [f"{a.street} {a.number}, {''.join(a.towns[:1])}" for a in plan.addresses]
    crossings = [f"{c.one} & {c.other}, {''.join(c.towns[:1])}" for c in crossings_of(plan.streets)]
    labels = [simplified(label) for label in addresses + crossings]
    if not labels:
        raise InvalidError("The extract has no addresses or crossings to search for.")
    chance = random.Random(1)  # noqa: S311
    texts = chance.choices(labels, k=count)
    with tempfile.TemporaryDirectory(prefix="rebato-bench-") as path:
        folder = DataFolder(Path(path))
        with open_embedded(folder, {}) as embedded, using(embedded.runtime):
            store_streets("bench", plan, "bench", "Bench")

            def ours(text: str) -> object:
                return search("bench", text)

            def bare(text: str) -> object:
                return process.extract(text, labels, scorer=fuzz.ratio, limit=8)

            if not ours(texts[0]):
                raise RuntimeError("the search finds nothing")
            plain = [(_seconds(ours, text), _seconds(bare, text)) for text in texts]
            slips = [_with_typo(text, chance) for text in texts]
            mistyped = [(_seconds(ours, text), _seconds(bare, text)) for text in slips]
    name = f"search in {len(labels):,} places"
    return [
        _result(name, plain, statistics.median),
        _result(f"{name}, one typo", mistyped, statistics.median),
        _result(f"{name}, the slowest", plain + mistyped, max),
    ]


def _result(
    name: str, pairs: list[tuple[float, float]], summary: Callable[[list[float]], float]
) -> Result:
    return Result.of(name, summary([pair[0] for pair in pairs]), summary([p[1] for p in pairs]))


def _seconds(work: Callable[[str], object], text: str) -> float:
    """The better of two, so that the slowest is a slow text and not a busy moment."""
    moments = [time.perf_counter()]
    for _ in range(2):
        work(text)
        moments.append(time.perf_counter())
    return min(moments[1] - moments[0], moments[2] - moments[1])


def _with_typo(text: str, chance: random.Random) -> str:
    at = chance.choice([at for at, letter in enumerate(text) if letter.isalpha()] or [0])
    return f"{text[:at]}x{text[at + 1 :]}"


def generated_plan(towns: int) -> StreetPlan:
    """Towns laid out as grids, which share many of their streets' names."""
    chance, plan = random.Random(2), StreetPlan()  # noqa: S311
    words = ["".join(each).title() for each in product(_SYLLABLES, repeat=3)]
    names = [pattern.format(word) for pattern in _PATTERNS for word in words]
    names = chance.sample(names, min(len(names), towns * _STREETS_EACH_WAY * 4))
    for number, town in enumerate(chance.sample(words, towns)):
        south, west = 47 + number // 30 * 0.05, 9 + number % 30 * 0.05
        steps = [step * _BLOCK_DEGREES for step in range(_STREETS_EACH_WAY)]
        rows = [[(south + y, west + x) for x in steps] for y in steps]
        lines = [*rows, *map(list, zip(*rows, strict=True))]
        for name, line in zip(chance.sample(names, len(lines)), lines, strict=True):
            plan.streets.append(Street(name, line, (town,)))
            plan.addresses += (
                Address(name, str(house + 1), line[house * len(line) // _HOUSES], (town,))
                for house in range(_HOUSES)
            )
    return plan
