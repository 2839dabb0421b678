import pytest

from chalicelib.alarms import personal
from chalicelib.dispatch import archive, sending
from chalicelib.dispatch.fleet import Standing
from chalicelib.dispatch.handbook import Procedures
from chalicelib.roster.units import Unit
from rebato.demo import drill
from rebato.demo.dispatch_drill import play_dispatch_drill
from rebato.demo.drill import DrillFailedError, Timeline
from rebato.embedded.sockets import LocalSockets
from tests.support.command import rebato_json


@pytest.mark.slow
def test_the_command_plays_the_dispatch_drill():
    result = rebato_json("drill", "dispatch")

    assert (list(result), result["ok"]) == (["ok", "timeline"], True)
    assert result["timeline"][-1]["event"] == "The archive finds it by code, state and street"


def let_any_driver_drive(monkeypatch):
    monkeypatch.setattr(Unit, "may_be_driven_by", lambda _unit, member: member.is_driver)


def play_the_tones_backwards(monkeypatch):
    tones = Procedures.dispatch_tones
    monkeypatch.setattr(Procedures, "dispatch_tones", lambda *given: tones(*given)[::-1])


def forget_where_units_are(monkeypatch):
    class Forgetful:
        @staticmethod
        def of(unit):
            standing = Standing.of(unit)
            if not any(each.is_pre_alert for each in standing.callouts):
                standing.callouts.clear()
            return standing

    monkeypatch.setattr(sending, "Standing", Forgetful)


def silence_the_sockets(monkeypatch):
    monkeypatch.setattr(LocalSockets, "send", lambda *_: [])


def tell_no_single_member(monkeypatch):
    monkeypatch.setattr(personal, "_MOST_TOLD", 0)


def find_nothing_in_the_archive(monkeypatch):
    monkeypatch.setattr(archive.IncidentSearchIn, "finds", lambda *_: False)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("fault", "complaint"),
    [
        (let_any_driver_drive, "qualified driver"),
        (play_the_tones_backwards, "tones precede"),
        (forget_where_units_are, "refused to a second"),
        (silence_the_sockets, "Saku 31 en route"),
        (tell_no_single_member, "will help"),
        (find_nothing_in_the_archive, "archive"),
    ],
)
def test_the_drill_fails_on_a_fault(stage, monkeypatch, fault, complaint):
    monkeypatch.setattr(drill, "PATIENCE_SECONDS", 5)
    fault(monkeypatch)

    with pytest.raises(DrillFailedError, match=complaint):
        play_dispatch_drill(stage, Timeline())
