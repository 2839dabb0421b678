"""The demo district's duty plans, and its station's screen."""

from datetime import datetime, timedelta
from typing import Any
from zoneinfo import ZoneInfo

from rebato.demo.district import CHIEF, District


def add_duty_plans(district: District) -> None:
    """Saku has no driver in three days' time. Today and tomorrow stay as the cast has them."""
    chief = district.chief
    today = datetime.now(ZoneInfo(chief.get("/v1/me")["organisation"]["time_zone"])).date()
    # Saku's ladder has no driver on purpose, and a warning of that would open the demo.
    chief.put("/v1/duty-settings", gap_warnings="never")

    def dated(first_day: int, starts: str, last_day: int, ends: str, note: str) -> dict[str, str]:
        first, last = (today + timedelta(each) for each in (first_day, last_day))
        return {"starts": f"{first}T{starts}", "ends": f"{last}T{ends}", "note": note}

    def weekly(days: tuple[int, ...], level: str) -> dict[str, Any]:
        weekdays = [(today + timedelta(each)).isoweekday() for each in days]
        return {"weekdays": weekdays, "starts": "18:00", "ends": "06:00", "level": level}

    plans: dict[str, dict[str, Any]] = {
        "Mart": {"absences": [dated(2, "12:00", 4, "12:00", "On a course")]},
        "Jaan": {"absences": [dated(3, "07:00", 3, "17:00", "At work in town")]},
        "Liis": {"patterns": [weekly((2, 3), "standby")]},
        "Piret": {"shifts": [dated(5, "08:00", 5, "20:00", "Village fair") | {"level": "standby"}]},
        "Toomas": {"patterns": [weekly((4, 5), "on")]},
    }
    for first_name, entries in plans.items():
        person = district.person(first_name)
        path = f"/v1/members/{person.id}/duty-plan"
        plan: dict[str, Any] = {"patterns": [], "shifts": [], "absences": []} | entries
        revision = chief.get(path)["revision"]
        chief.put(path, revision=revision, otherwise_on_duty=person.role.on_duty, **plan)


def pair_station_screen(district: District) -> str:
    """Returns the screen's token."""
    chief, station_id = district.chief, district.station_ids[CHIEF.station]
    code = chief.post("/v1/screens", station_id=station_id, name="Engine bay")["code"]
    return str(chief.post("/v1/screen/pairing", code=code)["token"])
