"""Whole documents that a source posts: CAP, raw mail and AML."""

import base64
import re
from itertools import permutations

import pytest

from tests.support.brigade import CENTRE, order
from tests.support.documents import alert
from tests.support.worlds import embedded_only

ALERT = alert("a")
UPDATE = alert("u", "Update", minute=5, follows=["a"], headline="Flood rising")
CANCEL = alert("c", "Cancel", minute=9, follows=["a", "u"])


@pytest.fixture
def post(brigade):
    key = brigade.secret_of(brigade.add_source("api", senders=[CENTRE]))

    def send(what, content=None, key=key, **options):
        basic = base64.b64encode(f"any:{key}".encode()).decode()
        path, headers = f"/v1/source/{what}", {"Authorization": f"Basic {basic}"}
        return brigade.stage.api.request("POST", path, content=content, headers=headers, **options)

    return send


def test_an_alert_is_raised_updated_and_cancelled(brigade, post):
    assert post("cap", ALERT).json()["kind"] == "new"
    brigade.all_hear("Flood\nVääna jõgi")
    assert "q=59.30000,24.65000" in brigade.driver.last_text.text
    post("cap", UPDATE)
    brigade.all_hear("UPDATE Saku 31 02:41\nFlood rising")
    post("cap", CANCEL)
    brigade.all_hear("STAND DOWN")


@embedded_only
@pytest.mark.parametrize(
    "cancel", [CANCEL, alert("c", "Cancel", minute=9, follows=["u"])], ids=["all", "last"]
)
def test_alerts_in_any_order_end_with_nothing_open_and_ring_once_at_most(brigade, post, cancel):
    for number, sequence in enumerate(permutations([ALERT, UPDATE, cancel])):
        before = len(brigade.chief.api.get("/v1/callouts")["items"])
        for xml in sequence:
            renamed = re.sub(rb"(?<=[>,])[auc](?=[<,])", rb"\g<0>%d" % number, xml)
            assert post("cap", renamed).status_code == 201

        assert brigade.chief.open_callouts() == [], number
        rung = len(brigade.chief.api.get("/v1/callouts")["items"]) - before
        assert rung <= (0 if sequence[0] == CANCEL else 1), number
    brigade.ignore_messages()


@embedded_only
def test_an_alert_that_comes_after_its_update_undoes_nothing(brigade, post):
    post("cap", UPDATE)
    brigade.all_hear("ALARM Saku 31 02:41\nFlood rising")

    assert post("cap", ALERT).json()["state"] == "noted"
    assert brigade.newest_callout()["details"]["summary"] == "Flood rising"


@embedded_only
def test_an_exercise_neither_alarms_nor_cancels_what_is_real(brigade, post):
    assert post("cap", alert("x", status="Exercise")).json()["state"] == "test"
    post("cap", ALERT)
    brigade.all_hear("ALARM")

    post("cap", alert("c", "Cancel", follows=["a"], status="Test"))

    assert brigade.newest_callout()["state"] == "active"


@embedded_only
def test_an_alert_with_entities_is_refused_and_kept_for_the_chief(brigade, post):
    response = post("cap", ALERT.replace(b"<alert", b'<!DOCTYPE a [<!ENTITY e "x">]><alert', 1))

    assert response.status_code == 422
    assert [each["channel"] for each in brigade.messages("quarantine")] == ["cap"]


def test_a_posted_mail_alarms_once_as_a_body_or_in_a_form(brigade, post):
    raw = order()

    post("mail", raw)
    brigade.all_hear("Õunte tee 9")
    again = post("mail", files={"email": (None, raw)})

    assert (again.status_code, again.json()["callout_ids"]) == (200, [brigade.newest_callout().id])


@embedded_only
def test_a_posted_mail_from_a_stranger_or_with_a_wrong_key_waits_in_quarantine(brigade, post):
    assert post("mail", order(sender="x@elsewhere.example")).json()["state"] == "quarantined"
    assert post("mail", files={"email": (None, order())}, key="old").status_code == 401

    found = [(m["suspicion"], m["reading"]["summary"]) for m in brigade.messages("quarantine")]
    assert found == [("bad_key", "TULEKAHJU HOONES"), ("unlisted_sender", "TULEKAHJU HOONES")]


@embedded_only
@pytest.mark.parametrize(
    ("body", "position"),
    [
        ("v=1&location_latitude=59.3&location_longitude=24.6&location_accuracy=9", [59.3, 24.6]),
        ('A"ML=1;lt=+00.00000;lg=+000.00000;rd=N;top=20360314004100;lc=0;pm=N', None),
        ("nonsense", None),
    ],
)
def test_a_callers_location_is_logged_and_wakes_nobody(brigade, post, body, position):
    assert post("aml", body).status_code == 200

    reading = brigade.messages("log")[0]["reading"]
    assert reading["kind"] == "location"
    assert (reading["position"] and list(reading["position"].values())) == position
    assert position or reading["warnings"]
