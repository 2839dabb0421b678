"""The right places come from the extract by a reading that shares no code with the index."""

import random
import string
import unicodedata
from collections import defaultdict
from itertools import combinations
from statistics import fmean

import osmium
import pytest

from chalicelib.formats.coordinates import Position
from chalicelib.formats.streets.osm import read_extract
from chalicelib.places.streets.building import build_index
from chalicelib.places.streets.matching import best_matches

pytestmark = pytest.mark.slow

ADDRESSES, CROSSINGS = 350, 150
# A crossing of dual carriageways, or a roundabout, is given by its middle.
RIGHT_WITHIN_METRES = {"address": 30, "crossing": 60}


@pytest.fixture(scope="module")
def extract(shared):
    return shared("data/osm-liechtenstein/liechtenstein-2024-03.osm.pbf")


@pytest.fixture(scope="module")
def index(extract):
    return build_index(read_extract(extract.read_bytes()).plan)


@pytest.fixture(scope="module")
def sample(extract):
    """Each has a kind, its parts, and every point that has just those parts."""
    houses, names_at, crossings = defaultdict(list), defaultdict(set), defaultdict(list)
    keys = osmium.filter.KeyFilter("addr:housenumber", "highway")
    for thing in osmium.FileProcessor(str(extract)).with_locations().with_filter(keys):
        if thing.is_relation():
            continue
        tags = thing.tags
        points = [(n.lat, n.lon) for n in (thing.nodes if thing.is_way() else [thing])]
        if "addr:housenumber" in tags and "addr:street" in tags:
            parts = tags["addr:street"], tags["addr:housenumber"], tags.get("addr:city", "")
            houses[parts].append(tuple(map(fmean, zip(*set(points), strict=True))))
        elif thing.is_way() and "highway" in tags and "name" in tags:
            for point in points:
                names_at[point].add(tags["name"])
    for point, names in names_at.items():
        for pair in combinations(sorted(names), 2):
            crossings[pair].append(point)
    chance = random.Random(7)
    return [
        (kind, parts, known[parts])
        for kind, known, count in (
            ("address", houses, ADDRESSES),
            ("crossing", crossings, CROSSINGS),
        )
        for parts in chance.sample(sorted(known), count)
    ]


def without_accents(text):
    return unicodedata.normalize("NFKD", text.casefold()).encode("ascii", "ignore").decode()


def with_typo(text, chance):
    at = chance.choice([at for at, letter in enumerate(text[:-1]) if letter.isalpha()])
    before, own, after = text[:at], text[at], text[at + 1 :]
    other = chance.choice(string.ascii_lowercase.replace(own, ""))
    slips = [before + after, before + other + after, before + other + own + after]
    return chance.choice([*slips, before + after[0] + own + after[1:]])


@pytest.mark.parametrize(
    ("address", "crossing", "has_typo"),
    [
        ("{0} {1}, {2}", "{0} & {1}", False),
        ("{1} {0} {2}", "{1} con {0}", False),
        ("{0} {1}, {2}", "{0} & {1}", True),
    ],
    ids=["as written", "number first", "one typo"],
)
def test_the_right_place_comes_first_for_95_of_100(index, sample, address, crossing, has_typo):
    chance, wrong = random.Random(8), []
    for kind, parts, points in sample:
        text = without_accents((address if kind == "address" else crossing).format(*parts))
        text = with_typo(text, chance) if has_typo else text
        places = [Position(latitude=y, longitude=x) for y, x in points]
        if not any(
            found.kind == kind and found.position.metres_to(place) < RIGHT_WITHIN_METRES[kind]
            for found in best_matches(index, text, None, 8)[:1]
            for place in places
        ):
            wrong.append(text)

    print(f"{len(sample) - len(wrong)} of {len(sample)} come first; not {wrong}")  # noqa: T201
    assert len(wrong) <= len(sample) * 0.05


def test_a_house_number_that_nobody_has_is_never_exact(index, sample):
    for _, (street, _, town), _ in sample[:100]:
        found = best_matches(index, f"{street} 987, {town}", None, 8)

        assert found[0].doubt == "number_unknown"
        assert not any(each.is_exact for each in found)
