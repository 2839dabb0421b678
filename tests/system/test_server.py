import json
import smtplib
from concurrent.futures import ThreadPoolExecutor

import pytest
from websockets.exceptions import InvalidStatus
from websockets.sync.client import connect

from chalicelib.accounts.members import Member
from chalicelib.accounts.sessions import open_session
from chalicelib.alarms import pushing
from chalicelib.core.change import Change
from chalicelib.core.errors import UnavailableError
from chalicelib.core.runtime import using
from rebato.demo.district import CENTRE_NUMBER, sample_mail
from rebato.demo.drill import live_socket, wait_for


def on_duty_at_saku(district):
    return [each for each in district.people if each.role.station == "Saku" and each.role.on_duty]


def test_one_mail_delivered_600_times_at_once_makes_one_callout(stage, district):
    mail, crew = sample_mail(), on_duty_at_saku(district)

    with ThreadPoolExecutor(40) as pool:
        list(pool.map(lambda _: stage.send_mail(mail, district.secret_address), range(600)))

    wait_for("the SMS", lambda: all(stage.network.to(each.number) for each in crew))
    assert len(district.chief.get("/v1/callouts")["items"]) == 1
    assert len(district.chief.get("/v1/messages")["items"]) == 1
    assert [len(stage.network.to(each.number)) for each in crew] == [1] * len(crew)


def test_sms_leave_while_every_push_worker_hangs(stage, district, monkeypatch):
    # No push can end before the fault is lifted, so the SMS cannot have waited for one.
    monkeypatch.setattr(pushing, "DEADLINE_SECONDS", 600)
    monkeypatch.setattr(stage.runtime.push, "send", never_giving_up(stage.runtime.push.send))
    stage.network.faults["fcm"] = "hanging"
    crew, alarms = on_duty_at_saku(district), 40

    for _ in range(alarms):
        stage.send_mail(sample_mail(), district.secret_address)

    wait_for("the SMS", lambda: len(stage.network.carried) >= alarms * len(crew))
    assert {each.provider for each in stage.network.carried} == {"twilio"}
    assert "fcm" in stage.network.requests


def never_giving_up(send):
    def send_until_answered(push):
        while True:
            try:
                return send(push)
            except Exception as error:
                if "timed_out" not in str(error):
                    raise

    return send_until_answered


def test_sixty_answer_at_once_each_as_themselves_and_the_unit_confirms_once(stage, district):
    chief, station_ids = district.chief, [district.station_ids["Saku"]]
    organisation_id, apps = chief.get("/v1/me")["organisation"]["id"], {}
    for number in range(60):
        fields = {"name": f"M{number}", "skills": ["driver"], "station_ids": station_ids}
        member_id = chief.post("/v1/members", **fields)["id"]
        with using(stage.runtime):
            change = Change()
            apps[member_id] = chief.signed_in(
                open_session(change, Member.get(organisation_id, member_id))
            )
            change.commit()
    stage.send_mail(sample_mail(), district.secret_address)
    path = f"/v1/callouts/{chief.get('/v1/open-callouts')['items'][0]['id']}"

    def answer(member_id):
        apps[member_id].put(f"{path}/answer", choice="accepted")
        return apps[member_id].get("/v1/me")["member"]["id"]

    with ThreadPoolExecutor(60) as pool:
        assert list(pool.map(answer, apps)) == list(apps)

    wait_for("the centre's reply", lambda: stage.network.to(CENTRE_NUMBER))
    assert {each["id"] for each in chief.get(path)["crew"] if each["answer"] == "accepted"} == set(
        apps
    )
    history = chief.get(f"{path}/history", limit=100)["items"]
    assert [entry["what"] for entry in history].count("confirmed") == 1


def test_a_mail_that_cannot_be_stored_is_left_with_its_sender(stage, district, monkeypatch):
    def disk_full(_writes):
        raise UnavailableError("The disk is full.")

    monkeypatch.setattr(stage.runtime.store, "commit", disk_full)

    with pytest.raises(smtplib.SMTPDataError) as refusal:
        stage.send_mail(sample_mail(), district.secret_address)
    assert refusal.value.smtp_code == 451


def test_a_mail_with_an_overlong_line_is_taken(stage, district):
    stage.send_mail(sample_mail() + b"x" * 5000, district.secret_address)

    assert len(district.chief.get("/v1/open-callouts")["items"]) == 1


def test_mail_for_nobody_bounces_where_several_organisations_could_be_meant(stage, district):
    stage.found("Another", "Admin")

    with pytest.raises(smtplib.SMTPRecipientsRefused):
        stage.send_mail(sample_mail(), "nobody@localhost")


def test_the_socket_answers_a_heartbeat_and_refuses_a_wrong_ticket(stage, district):
    with live_socket(district.people[1].app) as socket:
        socket.send("ping")
        assert wait_for("a pong", lambda: json.loads(socket.recv(30)).get("pong"))

    with pytest.raises(InvalidStatus):
        connect(f"ws://127.0.0.1:{stage.api.http.base_url.port}/v1/live?ticket=x", proxy=None)


@pytest.mark.parametrize(("path", "status"), [("/v1/nothing", 404), ("/v1/alarms", 405)])
def test_a_wrong_address_or_method_is_a_problem_like_any_other(stage, path, status):
    response = stage.api.request("GET", path)

    assert (response.status_code, response.json()["status"]) == (status, status)
