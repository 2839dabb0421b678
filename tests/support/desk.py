"""A brigade's dispatch desk."""

from tests.support.brigade import CalloutView

BARN = {"latitude": 59.31, "longitude": 24.65}
FIRE = {"code": "10-0-1", "name": "House fire", "priority": 3}


def north(place, km):
    return place | {"latitude": place["latitude"] + km / 111.2}


def rewrite_handbook(api, **changes):
    return api.put("/v1/handbook", **api.get("/v1/handbook") | changes)


class IncidentView:
    """Always shows the incident as a dispatcher would see it now."""

    def __init__(self, api, incident_id):
        self.api, self.id, self.path = api, incident_id, f"/v1/incidents/{incident_id}"

    def __getitem__(self, name):
        return self.api.get(self.path)[name]

    def dispatch(self, *units, **options):
        ids = [unit["id"] for unit in units]
        return self.api.post(f"{self.path}/dispatch", unit_ids=ids, **options)

    def edit(self, **facts):
        return self.api.put(self.path, was=self["facts"], now=facts)

    def goes(self, state, **fields):
        return self.api.put(f"{self.path}/state", state=state, **fields)

    @property
    def callout(self):
        return CalloutView(self.api, self["callouts"][-1]["id"])

    def history(self, what):
        entries = self.api.get(f"{self.path}/history", limit=100)["items"]
        return [entry for entry in reversed(entries) if entry["what"] == what]


class Desk:
    def __init__(self, api):
        self.api = api

    def __getitem__(self, name):
        return self.api.get("/v1/dispatch")[name]

    def takes_call(self, **facts):
        facts = {"summary": "Barn fire", "address": "Mill Lane 4", "position": BARN} | facts
        return IncidentView(self.api, self.api.post("/v1/incidents", **facts)["id"])

    @property
    def incidents(self):
        return [IncidentView(self.api, each["id"]) for each in self["incidents"]]

    def sees(self, unit):
        return next(each for each in self["units"] if each["id"] == unit["id"])

    def reports(self, unit, state, by=None):
        callout_id = self.sees(unit)["callout_id"]
        api = by.api if by else self.api
        api.put(f"/v1/units/{unit['id']}/state", state=state, callout_id=callout_id)

    def finds(self, **filters):
        return [each["id"] for each in self.api.post("/v1/incident-searches", **filters)["items"]]
