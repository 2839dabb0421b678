"""A year of Estonia's wildfires, each as a demand. Run it with -s to see the agreement."""

import csv
from collections import Counter
from ipaddress import IPv4Address

import pytest

from tests.support.centre import Centre
from tests.support.importing import Upload
from tests.support.worlds import embedded_only

LOG = "data/incidents-estonia/metsa_ja_maastikutulekahjud_jooksev_aasta.csv"
# The log rounds to three decimals, which moves a point by up to 56 m north and 30 m east.
ROUNDING_METRES = 64


def routed(centre, number, row, accuracy_metres):
    """The sector that the agent is shown and its neighbours, or nothing if it is refused."""
    centre.world.client_address = str(IPv4Address("127.1.0.0") + number)
    fix = {"latitude": float(row["wgs_latitude"]), "longitude": float(row["wgs_longitude"])}
    body = {"topic": "fire.forest", "fix": fix | {"accuracy_metres": accuracy_metres}}
    phone = centre.citizen().api
    response = phone.request("POST", "/v1/help/demand", json=body)
    if response.json().get("code") == "outside_jurisdiction":
        return []
    demand = centre.admin.get(f"/v1/demands/{response.json()['id']}")["demand"]
    phone.delete("/v1/help/demand")
    return [demand["sector"], *(each["sector"] for each in demand["neighbours"])]


def verdict(row, sectors):
    if not sectors:
        return "outside"
    if row["kov"] == sectors[0]:
        return "agree"
    return "named as a neighbour" if row["kov"] in sectors else "differ"


@embedded_only
@pytest.mark.slow
def test_810_real_incidents_reach_the_municipality_that_the_log_names(world, shared):
    centre = Centre(world, "Estonia", None, takes_demands=True)
    boundaries = shared("data/boundaries-estonia/omavalitsus.geojson").read_bytes()
    upload = Upload(world, centre.admin, "jurisdictions", boundaries, "omavalitsus.geojson")
    assert upload.preview(name_field="ONIMI").confirm()["state"] == "done"
    with shared(LOG).open(encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    # Nobody is at the desk, so there is nothing for the jobs to do.
    world.runs_jobs = False

    def disagreements(title, rows, accuracy_metres=None):
        found = [(row, routed(centre, n, row, accuracy_metres)) for n, row in enumerate(rows)]
        others = [each for each in found if verdict(*each) != "agree"]
        print(f"\n{title}: {dict(Counter(verdict(*each) for each in found))}")  # noqa: T201
        for row, sectors in others:
            print(f"  {row['sundmuse_number']}: {row['kov']} -> {sectors}")  # noqa: T201
        return others

    rest = [row for row, _ in disagreements("As logged", rows)]
    centre.admin.put("/v1/jurisdictions", coastal_metres=500)
    title = "The rest, with 500 m of coastal water and the rounding as their accuracy"
    left = Counter(verdict(*each) for each in disagreements(title, rest, ROUNDING_METRES))

    assert len(rows) == 810
    assert len(rows) - len(rest) >= 800
    assert left["outside"] == 0
    assert left["differ"] <= 2
