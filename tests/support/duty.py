"""Duty plans for stories, which begin on Friday 14 March 2036, at 02:41 in Tallinn."""

from datetime import datetime, timedelta

EVERY_DAY = [1, 2, 3, 4, 5, 6, 7]


def weekly(weekdays, starts, ends, **more):
    return {"weekdays": weekdays, "starts": starts, "ends": ends, **more}


def march(starts, ends, **more):
    return {"starts": f"2036-03-{starts}", "ends": f"2036-03-{ends}", **more}


def plan_body(revision=0, **parts):
    blank = {"patterns": [], "shifts": [], "absences": [], "otherwise_on_duty": False}
    return {"revision": revision} | blank | parts


def plans(brigade, person, **parts):
    path = f"/v1/members/{person.id}/duty-plan"
    return brigade.admin.put(path, **plan_body(brigade.admin.get(path)["revision"], **parts))


def is_away(brigade, person, *absences):
    return plans(brigade, person, absences=list(absences), otherwise_on_duty=True)


def duty_of(brigade, person):
    member = next(m for m in brigade.admin.get("/v1/members")["items"] if m["id"] == person.id)
    duty = member["duty"]
    assert member["on_duty"] == (duty["level"] in ("on", "standby"))
    return duty["level"], duty["until"] and duty["until"][5:16]


def no_warnings(brigade):
    brigade.admin.put("/v1/duty-settings", gap_warnings="never")


def lets_pass(brigade, **duration):
    """And then the sweeps that find a look's letters, and the rest of them."""
    for each in (duration, {}, {}):
        brigade.world.wait(**each)


def wait_until(brigade, moment):
    moment = datetime.fromisoformat(moment) if isinstance(moment, str) else moment
    # By stages, so that the sessions of those who look on are renewed.
    while (left := moment - brigade.world.clock.moment) > timedelta():
        lets_pass(brigade, seconds=min(left, timedelta(days=100)).total_seconds())
        for api in (brigade.admin, brigade.chief.api):
            api.get("/v1/me")
