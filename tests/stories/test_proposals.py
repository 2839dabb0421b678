"""The handbook, and the units that it leads the desk to propose."""

from types import SimpleNamespace

from chalicelib.core.geography import Route
from tests.support.brigade import refused
from tests.support.centre import area
from tests.support.desk import BARN, FIRE, north, rewrite_handbook
from tests.support.importing import imported
from tests.support.worlds import embedded_only


def needs(level=1, sector="", **counts):
    listed = [{"type": name, "count": count} for name, count in counts.items()]
    return {"level": level, "sector": sector, "needs": listed}


def station(brigade, name, km, turnout, skills, units):
    """Each of its units needs two people, one of them a driver."""
    place = north(BARN, km) | {"turnout_minutes": turnout}
    station_id = brigade.admin.post("/v1/stations", name=name, **place)["id"]
    for number, own in enumerate(skills):
        brigade.enrol(f"{name} {number}", skills=own.split(), station_ids=[station_id])
    return [brigade.add_unit(c, station_id=station_id, **fields) for c, fields in units.items()]


def proposal(desk, **fields):
    found = desk.api.post("/v1/proposals", **{"code": "10-0-1", "position": BARN} | fields)
    found["proposed"] = [each["callsign"] for each in found["candidates"] if each["is_proposed"]]
    found["why"] = {each["callsign"]: each for each in found["candidates"]}
    return found


PUMP, LADDER = {"type": "Pump"}, {"type": "Ladder", "driver_skill": "ladder"}


def test_the_first_to_arrive_is_proposed_counting_turnout_and_a_qualified_driver(brigade, desk):
    rewrite_handbook(desk.api, codes=[FIRE | {"run_card": [needs(pump=1, LADDER=1)]}])
    station(brigade, "Near", 1, 15, ["driver", ""], {"Near 1": PUMP, "Near 4": LADDER})
    station(brigade, "Far", 6, 1, ["driver", ""], {"Far 1": PUMP})

    found = proposal(desk)

    assert found["proposed"] == ["Far 1"]
    assert [(each["type"], each["missing"]) for each in found["needs"]] == [
        ("pump", 0),
        ("LADDER", 1),
    ]
    assert found["why"]["Near 4"]["obstacles"] == ["no_driver"]
    far = found["why"]["Far 1"]
    assert far["arrival_seconds"] == 60 + far["travel"]["seconds"]
    assert (far["travel"]["is_estimate"], round(far["travel"]["metres"], -2)) == (True, 6000)


def test_a_routing_service_knows_that_the_nearest_is_across_the_river(brigade, desk):
    station(brigade, "Near", 1, 5, ["driver", ""], {"Near 1": PUMP})
    station(brigade, "Far", 6, 5, ["driver", ""], {"Far 1": PUMP})
    assert proposal(desk)["proposed"] == ["Near 1"]
    routes = [Route(1800, 30_000), Route(400, 7000)]

    brigade.world.change(router=SimpleNamespace(name="a", most_origins=9, routes=lambda *_: routes))

    found = proposal(desk)
    assert found["proposed"] == ["Far 1"]
    assert found["why"]["Far 1"]["travel"] == {"seconds": 400, "metres": 7000, "is_estimate": False}


def test_nobody_is_counted_for_two_vehicles(brigade, desk):
    rewrite_handbook(desk.api, codes=[FIRE | {"run_card": [needs(Pump=2, Ladder=1)]}])
    units = {"Near 1": PUMP, "Near 2": PUMP, "Near 4": LADDER}
    station(brigade, "Near", 1, 5, ["driver ladder", "driver", ""], units)
    station(
        brigade, "Mid", 3, 5, ["driver ladder", "driver", "", ""], {"Mid 1": PUMP, "Mid 4": LADDER}
    )

    found = proposal(desk)

    assert found["proposed"] == ["Near 1", "Mid 1", "Mid 4"]
    assert found["why"]["Near 2"]["obstacles"] == ["crew_taken"]


def test_the_run_card_goes_by_sector_and_level_and_counts_what_is_sent(brigade, desk):
    imported(brigade, "jurisdictions", area("Mõisa", 24, 25))
    card = [needs(Pump=1), needs(2, Pump=2), needs(1, "moisa", Pump=1, Tanker=1)]
    rewrite_handbook(desk.api, codes=[FIRE | {"run_card": card}])
    [near] = station(brigade, "Near", 1, 5, ["driver", ""], {"Near 1": PUMP})
    station(brigade, "Far", 6, 5, ["driver", ""], {"Far 1": PUMP})
    incident = desk.takes_call(code="10-0-1")
    incident.dispatch(near)

    def counts(**fields):
        return {each["type"]: each["count"] for each in proposal(desk, **fields)["needs"]}

    assert counts(position=BARN | {"longitude": 27}) == {"Pump": 1}
    assert counts(level=3) == {"Pump": 2, "Tanker": 1}
    assert proposal(desk, incident_id=incident.id)["proposed"] == []
    assert proposal(desk, incident_id=incident.id, level=2)["proposed"] == ["Far 1"]
    assert proposal(desk)["why"]["Near 1"]["obstacles"] == ["busy"]
    brigade.ignore_messages()


def test_a_unit_on_the_road_is_timed_from_where_it_is_while_its_position_is_fresh(brigade, desk):
    [near] = station(brigade, "Near", 1, 5, ["driver", ""], {"Near 1": PUMP})
    [far] = station(brigade, "Far", 20, 5, [""], {"Far 1": PUMP})
    mart = brigade.enrol("Mart", app=True, skills=["driver"], station_ids=[far["station_id"]])
    mart.api.put(f"/v1/units/{far['id']}/driver")
    desk.reports(far, "away_available", by=mart)
    mart.api.put(f"/v1/units/{far['id']}/position", **north(BARN, 2))
    assert proposal(desk)["proposed"] == ["Far 1"]

    brigade.world.wait(minutes=20)
    assert proposal(desk)["proposed"] == ["Near 1"]
    desk.reports(near, "away_unavailable")
    assert proposal(desk)["why"]["Near 1"]["obstacles"] == ["unavailable"]


@embedded_only
def test_a_handbook_that_names_what_is_not_there_or_is_out_of_date_is_refused(desk):
    before = rewrite_handbook(desk.api, codes=[FIRE])
    options = [{"text": "Yes", "codes": ["10-9"]}, {"text": "No"}]

    for field, saying, changes in [
        ("codes", "twice", {"codes": [FIRE, FIRE]}),
        ("codes.0.tones", 'no tone "A"', {"codes": [FIRE | {"tones": ["A"]}]}),
        ("codes.0.run_card", "level 1", {"codes": [FIRE | {"run_card": [needs(), needs()]}]}),
        ("questions.0.options", "10-9", {"questions": [{"text": "Fire?", "options": options}]}),
    ]:
        with refused(422, field, saying):
            rewrite_handbook(desk.api, **changes)
    with refused(409, saying="Someone else"):
        rewrite_handbook(desk.api, revision=0, codes=[])

    assert desk.api.get("/v1/handbook") == before
