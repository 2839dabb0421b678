"""Reports on past callouts. The clock starts at 02:41 on Friday 14 March 2036 in Tallinn."""

import base64
import csv
import io
import json
from dataclasses import replace
from datetime import datetime

import pytest
from openpyxl import load_workbook

from chalicelib.alarms.callout import Callout, CalloutListing
from chalicelib.core.runtime import using
from chalicelib.core.store import Put, Query
from chalicelib.reports import counting, exporting, gathering
from chalicelib.reports.summary import Spread
from tests.support.brigade import Brigade, refused
from tests.support.counting import items_read
from tests.support.desk import FIRE, rewrite_handbook
from tests.support.worlds import embedded_only

MARCH = {"first_day": "2036-03-01", "last_day": "2036-03-31"}


@pytest.fixture
def desk(desk):
    others = [{"code": code, "name": "Other"} for code in ("10-01", "10-1", "10-3", "Arson")]
    rewrite_handbook(desk.api, codes=[FIRE, *others])
    return desk


def report(api, **query):
    return api.get("/v1/reports", **MARCH | query)


def exported(api, **query):
    return base64.b64decode(api.get("/v1/reports/export", **MARCH | query)["base64"])


def csv_rows(api, delimiter=",", **query):
    content = exported(api, format="csv", **query)
    assert content.startswith(b"\xef\xbb\xbf")
    text = io.StringIO(content.decode("utf-8-sig"), newline="")
    return list(csv.DictReader(text, delimiter=delimiter))


def spread(figure):
    """Known, missing, median and p90. Each look at the clock moves it on by a millisecond."""
    times = (figure[each] and round(figure[each]) for each in ("median", "p90"))
    return figure["known"], figure["missing"], *times


def counts(groups, by="key"):
    return {each[by]: each["callouts"] for each in groups if each["callouts"]}


def says(brigade, callout, person, choice, after):
    brigade.world.wait(seconds=after)
    brigade.chief.api.put(f"{callout.path}/answers/{person.id}", choice=choice)


def attends(brigade, desk, *, call=0, anna=10, driver=10, out=60, there=300, code=""):
    """Each is the seconds since the step before it."""
    incident = desk.takes_call(code=code)
    brigade.world.wait(seconds=call)
    incident.dispatch(brigade.unit)
    callout = incident.callout
    says(brigade, callout, brigade.anna, "accepted", anna)
    says(brigade, callout, brigade.driver, "accepted", driver)
    for state, seconds in (("en_route", out), ("on_scene", there)):
        if seconds:
            brigade.world.wait(seconds=seconds)
            desk.reports(brigade.unit, state)
    incident.goes("closed")
    brigade.ignore_messages()
    return incident


def is_stood_down(brigade):
    callout = brigade.is_alarmed()
    brigade.chief.cancels(callout)
    brigade.ignore_messages()
    return callout


def contracts(brigade, minutes, name="Saku"):
    brigade.admin.put(f"/v1/stations/{brigade.station_id}", name=name, turnout_minutes=minutes)


@embedded_only
def test_figures_rest_on_what_is_known_and_say_what_is_not(brigade, desk):
    world, api = brigade.world, brigade.chief.api
    contracts(brigade, 5)
    attends(brigade, desk, call=30, anna=10, driver=30, out=200, there=360, code="10-0-1")
    world.wait(hours=1)
    attends(brigade, desk, call=50, anna=20, driver=60, out=280, there=540, code="10-0-1")
    # 00:21 on Saturday in Tallinn, and still Friday in UTC.
    world.wait(hours=20, minutes=14)
    attends(brigade, desk, call=100, anna=60, driver=60, out=None, there=600, code="10-01")
    is_stood_down(brigade)
    brigade.is_alarmed()

    march = report(api)

    total = march["total"]
    assert (total["callouts"], total["stood_down"], march["still_open"]) == (4, 1, 1)
    assert {name: spread(each) for name, each in total["times"].items()} == {
        "alarm": (4, 0, 40, 100),
        "first_answer": (3, 1, 20, 60),
        "full_crew": (3, 1, 80, 120),
        "turnout": (2, 2, 300, 360),
        "arrival": (3, 1, 720, 900),
    }
    assert total["contract"] == {"met": 1, "missed": 1, "unknown": 2}
    assert counts(march["periods"]) == {"2036-03-14": 2, "2036-03-15": 2}
    assert counts(march["hours"]) == {"00": 2, "02": 1, "03": 1}
    assert spread(march["hours"][0]["times"]["turnout"]) == (0, 2, None, None)
    assert [(each["key"], each["name"], each["callouts"]) for each in march["types"]] == [
        ("10-0-1", "House fire", 2),
        ("10-01", "Other", 1),
        ("", "", 1),
    ]
    assert counts(report(api, step="week")["periods"]) == {"2036-03-10": 4}
    assert report(api, code="10-0")["total"]["callouts"] == 2
    assert report(api, last_day="2036-03-14")["total"]["callouts"] == 2


@pytest.mark.parametrize(
    ("values", "expected"),
    [([7], (7, 7, 7)), (range(1, 11), (5.5, 9, 10)), (range(21, 0, -1), (11, 19, 20))],
)
def test_a_percentile_is_a_time_that_some_callout_had(values, expected):
    found = Spread.of(values, among=30)
    assert (found.median, found.p90, found.p95) == expected


@embedded_only
def test_a_crew_is_full_when_it_first_was_whoever_changes_their_mind(brigade):
    namesake = brigade.enrol("Driver")
    callout = brigade.is_alarmed()
    says(brigade, callout, namesake, "accepted", after=10)
    says(brigade, callout, brigade.anna, "accepted", after=10)
    says(brigade, callout, namesake, "declined", after=10)
    says(brigade, callout, brigade.driver, "accepted", after=10)
    says(brigade, callout, brigade.anna, "declined", after=10)
    says(brigade, callout, brigade.anna, "accepted", after=10)
    brigade.chief.closes(callout)
    brigade.ignore_messages()

    times = report(brigade.chief.api)["total"]["times"]

    assert (spread(times["first_answer"]), spread(times["full_crew"])) == (
        (1, 0, 10, 10),
        (1, 0, 40, 40),
    )


@embedded_only
def test_deliveries_count_people_and_a_missing_receipt_is_no_failure(brigade):
    world, twilio, bert = brigade.world, brigade.stage.twilio, brigade.enrol("Bert")
    callout = brigade.is_alarmed()
    twilio.report(bert.phone.expect_sms().carried, "undelivered", "30005")
    world.wait(seconds=2)
    brigade.anna.api.put(f"{callout.path}/receipt")
    world.wait(seconds=5)
    twilio.report(brigade.driver.last_text.carried, "delivered")
    brigade.chief.closes(callout)
    brigade.ignore_messages()

    channels = report(brigade.chief.api)["channels"]

    assert {c["channel"]: (c["tried"], c["failed"], *spread(c["delivery"])) for c in channels} == {
        "push": (1, 0, 1, 0, 2, 2),
        "sms": (3, 1, 1, 1, 7, 7),
    }


@embedded_only
def test_tests_and_pre_alerts_are_left_out_and_a_later_unit_is_not_late(brigade, desk):
    world, ladder = brigade.world, brigade.add_unit("Saku 41")
    brigade.anna.api.post("/v1/me/test-alarms")
    incident = desk.takes_call()
    incident.dispatch(brigade.unit, is_pre_alert=True)
    world.wait(seconds=40)
    incident.dispatch(brigade.unit)
    world.wait(hours=1)
    incident.dispatch(ladder)
    incident.goes("closed")
    brigade.ignore_messages()

    assert spread(report(desk.api)["total"]["times"]["alarm"]) == (2, 0, 20, 40)


@embedded_only
def test_a_callout_of_an_earlier_release_is_counted(brigade):
    world, callout = brigade.world, brigade.is_alarmed()
    says(brigade, callout, brigade.anna, "accepted", after=15)
    says(brigade, callout, brigade.driver, "accepted", after=15)
    brigade.chief.closes(callout)
    brigade.ignore_messages()
    newer = {"first_answered_at", "sent_at", "state_times", "is_test", "is_pre_alert", "ladder"}
    organisation_id, store = brigade.admin.get("/v1/me")["organisation"]["id"], world.runtime.store
    for item in store.query(Query(Callout.partition_of(organisation_id, callout.id))).items:
        body = {name: value for name, value in json.loads(item.body).items() if name not in newer}
        store.commit([Put(replace(item, body=json.dumps(body)), item.version)])

    times = report(brigade.chief.api)["total"]["times"]

    assert [spread(each)[2] for each in times.values()] == [0, 15, 30, None, None]


def test_jobs_count_a_long_period_once_and_the_report_says_how_far_they_are(
    brigade, desk, monkeypatch
):
    monkeypatch.setattr(gathering, "READ_AT_ONCE", 1)
    monkeypatch.setattr(counting, "LINES_PER_JOB", 2)
    world, api = brigade.world, brigade.chief.api
    incident = attends(brigade, desk, code="10-1")
    is_stood_down(brigade)
    is_stood_down(brigade)
    world.wait(minutes=20)

    def progress():
        with items_read(world, Callout.KIND) as boards:
            found = report(api)
        assert boards == []
        return found["read"], found["waiting"], found["total"]["callouts"]

    assert progress() == (0, 3, 0)
    with refused(409, saying="3 callouts are still being counted"):
        exported(api, format="csv")
    for _ in range(2):
        world.wait(seconds=1)
    assert progress() == (3, 0, 3)

    incident.goes("mobilising")
    incident.edit(code="10-3")
    incident.goes("closed")
    api.post("/v1/reports/recount")
    assert progress() == (0, 3, 0)
    for _ in range(2):
        world.wait(seconds=1)
    assert counts(report(api)["types"]) == {"10-3": 1, "": 2}


@embedded_only
@pytest.mark.slow
def test_a_stretch_that_has_been_counted_is_not_searched_again_and_hides_no_callout(
    brigade, monkeypatch
):
    monkeypatch.setattr(gathering, "READ_AT_ONCE", 0)
    world, api = brigade.world, brigade.chief.api

    def counted(**period):
        report(api, **period)
        world.wait(seconds=1)
        return report(api, **period)["total"]["callouts"]

    for _ in range(2):
        is_stood_down(brigade)
        world.wait(days=1)
    long_one = brigade.is_alarmed()
    world.wait(hours=3)
    brigade.ignore_messages()
    assert counted(first_day="2036-03-15") == 1
    brigade.chief.closes(long_one)
    brigade.ignore_messages()
    assert counted() == 3
    with items_read(world, CalloutListing.KIND) as listings:
        assert report(api)["total"]["callouts"] == 3
    assert listings == []


@embedded_only
@pytest.mark.slow
def test_a_job_that_runs_twice_starts_no_second_run(brigade, monkeypatch):
    monkeypatch.setattr(gathering, "READ_AT_ONCE", 0)
    monkeypatch.setattr(counting, "LINES_PER_JOB", 1)
    for _ in range(3):
        is_stood_down(brigade)
    report(brigade.chief.api)
    own = brigade.admin.get("/v1/me")["organisation"]["id"]
    task = counting.CountCallouts(organisation_id=own, low="2036", high="2037", step=1)

    with using(brigade.world.runtime):
        counting.count_callouts(task)
        counting.count_callouts(task)

    assert report(brigade.chief.api)["read"] == 1


@embedded_only
@pytest.mark.slow
def test_a_code_given_after_the_unit_has_finished_reaches_the_report(brigade, desk, monkeypatch):
    monkeypatch.setattr(gathering, "READ_AT_ONCE", 0)
    world, incident = brigade.world, desk.takes_call()
    incident.dispatch(brigade.unit)
    brigade.chief.closes(incident.callout)
    brigade.ignore_messages()

    def types_an_hour_later():
        world.wait(hours=1)
        report(desk.api)
        world.wait(seconds=1)
        return counts(report(desk.api)["types"])

    assert types_an_hour_later() == {"": 1}
    incident.edit(code="10-3")
    assert types_an_hour_later() == {"10-3": 1}


@embedded_only
def test_a_board_sees_a_brigades_figures_only_while_its_chief_shares_them(brigade, desk):
    board = Brigade(brigade.world, "Harju Board").chief.api
    own, boards = (each.get("/v1/me")["organisation"]["id"] for each in (desk.api, board))
    contracts(brigade, 5, name="Mill Pond")
    incident = attends(brigade, desk, code="Arson")
    with refused(404):
        report(board, brigade_id=own)

    desk.api.put(f"/v1/reports/readers/{boards}")

    both = report(board, with_shared=True)
    assert [(each["name"], each["kind"], each["contract"]["met"]) for each in both["brigades"]] == [
        ("Saku", "plain", 0),
        ("Saku Rescue", "shared", 1),
    ]
    assert report(board)["total"]["callouts"] == 0
    assert report(board, with_shared=True, code="Arson")["total"]["callouts"] == 0
    assert csv_rows(board, table="callouts", with_shared=True, language="en") == []
    seen = json.dumps(both) + exported(board, format="csv", brigade_id=own).decode()
    for private in ("Mill", "Arson", "Saku 31", "Anna", "Barn", incident.id, brigade.station_id):
        assert private not in seen
    with refused(404):
        report(desk.api, brigade_id=boards)

    desk.api.delete(f"/v1/reports/readers/{boards}")
    assert report(board, with_shared=True)["total"]["callouts"] == 0
    desk.api.put(f"/v1/reports/readers/{boards}")
    board.delete(f"/v1/reports/sharers/{own}")
    assert desk.api.get("/v1/reports/sharing")["readers"] == []


def test_exports_keep_text_as_text_and_numbers_as_numbers(brigade, desk, monkeypatch):
    api, station, callsign = desk.api, '=1+1;"Õie"', "@Saku,-31"
    contracts(brigade, 1.5, name=station)
    brigade.edit_unit(callsign=callsign)
    attends(brigade, desk, out=60.4, there=None, code="10-1")
    rewrite_handbook(api, codes=[])

    [english] = csv_rows(api, table="callouts", language="en")
    [estonian] = csv_rows(api, ";", table="callouts", language="et")
    book = load_workbook(io.BytesIO(exported(api, format="xlsx", language="en")))

    texts = [english[each] for each in ("Station", "Unit", "Type", "Arrival (s)", "In time")]
    assert texts == [f"'{station}", "'@Saku,'-31", "'10-1", "", "yes"]
    assert english["Turnout (s)"].replace(".", ",") == estonian["Väljasõit (s)"]
    assert 80.4 <= float(english["Turnout (s)"]) < 81
    assert {cell.data_type for sheet in book for row in sheet for cell in row} == {"s", "n", "d"}
    cells = dict(zip(*book["Callouts"].values, strict=True))
    assert [cells[each] for each in ("Station", "Unit", "Type")] == [station, callsign, "10-1"]
    assert (cells["Contracted time (s)"], cells["Arrival (s)"]) == (90, None)
    assert cells["Alarmed at"].replace(second=0) == datetime.fromisoformat("2036-03-14T02:41")
    total = csv_rows(api, language="en")[0]
    assert (total["Arrival: unknown"], total["Arrival: median (s)"]) == ("1", "")

    monkeypatch.setattr(exporting, "MOST_WORKBOOK_CALLOUTS", 0)
    book = load_workbook(io.BytesIO(exported(api, format="xlsx", language="en")))
    assert "Export them as CSV" in book["Callouts"]["A2"].value


@embedded_only
@pytest.mark.slow
def test_a_period_that_cannot_be_reported_is_refused_with_the_reason(brigade, monkeypatch):
    api = brigade.chief.api
    for query, field in (
        ({"last_day": "2036-02-01"}, "last_day"),
        ({"last_day": "2039-01-01"}, "last_day"),
        ({"first_day": "0001-01-01"}, "first_day"),
        ({"first_day": "March"}, "first_day"),
        ({"station": "Saku"}, "station"),
    ):
        with refused(422, field):
            report(api, **query)
    is_stood_down(brigade)
    monkeypatch.setattr(gathering, "MOST_CALLOUTS", 0)
    with refused(422, saying="shorter period"):
        report(api)
