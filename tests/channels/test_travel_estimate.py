"""Fits the estimate of travel time to the Estonian Rescue Board's log. `-s` prints its error."""

import csv
import random
from datetime import datetime
from itertools import product
from statistics import mean, median, quantiles
from typing import NamedTuple

from chalicelib.formats.coordinates import Position
from chalicelib.places.travel import PACE, Pace

LOG = "data/incidents-estonia/metsa_ja_maastikutulekahjud_jooksev_aasta.csv"
STATE_STATIONS = "data/stations-estonia/riiklikud_paastekomandod.csv"
VOLUNTEER_STATIONS = "data/stations-estonia/vabatahtlikud_paastekomandod.csv"
SEED = 112


class Trip(NamedTuple):
    """From first departure to first arrival, taken to start at the nearest state station."""

    metres: float
    seconds: float
    has_volunteers_nearer: bool


def rows_of(file, delimiter=","):
    with file.open(encoding="utf-8", newline="") as lines:
        return list(csv.DictReader(lines, delimiter=delimiter))


def position(row, north, east):
    return Position(latitude=float(row[north]), longitude=float(row[east]))


def trips_in(shared):
    state = [position(row, "Asukoht_N", "Asukoht_E") for row in rows_of(shared(STATE_STATIONS))]
    volunteer = [position(row, "N", "E") for row in rows_of(shared(VOLUNTEER_STATIONS))]
    for row in rows_of(shared(LOG), "\t"):
        times = row["esimene_valjasoit"], row["esimese_kohalejoudnud_aeg"]
        if all(times) and row["wgs_latitude"]:
            left, arrived = map(datetime.fromisoformat, times)
            to = position(row, "wgs_latitude", "wgs_longitude").metres_to
            metres = min(map(to, state))
            yield Trip(metres, (arrived - left).total_seconds(), min(map(to, volunteer)) < metres)


def misses(predict, trips):
    return [abs(predict(trip.metres) - trip.seconds) for trip in trips]


def test_the_shipped_pace_is_the_fit_and_beats_the_baselines_on_rows_it_never_saw(shared):
    trips = list(trips_in(shared))
    random.Random(SEED).shuffle(trips)
    cut = len(trips) * 7 // 10
    # Where volunteers are nearer, either may have come first, and the distance is in doubt.
    fitting, held_out = (
        [trip for trip in part if not trip.has_volunteers_nearer]
        for part in (trips[:cut], trips[cut:])
    )

    # Absolute and not squared misses, since a few crews searched a forest for an hour.
    paces = [Pace(s, km / 2) for s, km in product(range(30, 101, 2), range(1, 25))]
    fit = min(paces, key=lambda pace: sum(misses(pace.seconds_for, fitting)))

    usual_seconds = median(trip.seconds for trip in fitting)
    usual_speed = median(trip.metres / trip.seconds for trip in fitting)
    predictors = {
        "estimate": fit.seconds_for,
        f"always {usual_seconds:.0f} s": lambda _metres: usual_seconds,
        f"always {usual_speed * 3.6:.0f} km/h": lambda metres: metres / usual_speed,
    }
    print(f"\n{fit}, from {len(fitting)} of {len(trips)} rows")  # noqa: T201
    for rows in (held_out, trips[cut:]):
        missed = {name: misses(predict, rows) for name, predict in predictors.items()}
        for name, by in missed.items():
            p90 = quantiles(by, n=10)[-1]
            figures = f"median {median(by):.0f} s, mean {mean(by):.0f} s, p90 {p90:.0f} s"
            print(f"{len(rows)} held out, {name}: {figures}")  # noqa: T201
        ours, *baselines = missed.values()
        assert all(mean(ours) < mean(each) and median(ours) < median(each) for each in baselines)
    assert fit == PACE
