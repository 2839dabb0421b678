"""Emergency centres on a strip of invented land, their agents, and citizens with phones."""

import json
from itertools import count

from chalicelib.core.ids import new_secret
from tests.support.brigade import PASSWORD
from tests.support.importing import imported

# West and East meet at longitude 25.
WEST, EAST, ABROAD = ({"latitude": 59.5, "longitude": each} for each in (24.5, 25.5, 30.0))

_numbers = count(1000)


def new_number():
    return f"+1202555{next(_numbers)}"


def area(name, west, east):
    ring = [[west, 59], [east, 59], [east, 60], [west, 60], [west, 59]]
    geometry = {"type": "Polygon", "coordinates": [ring]}
    return json.dumps({"type": "Feature", "properties": {"name": name}, "geometry": geometry})


class Agent:
    def __init__(self, member_id, api):
        self.id, self.api, self.is_connected = member_id, api, True

    def goes(self, state):
        self.api.put("/v1/desk/state", state=state)
        return self

    @property
    def desk(self):
        return self.api.get("/v1/desk")

    @property
    def state(self):
        return self.desk["me"]["state"]

    @property
    def demand_id(self):
        return self.desk["me"]["demand_id"]

    def sees(self, demand_id):
        return self.api.get(f"/v1/demands/{demand_id}")

    def answers(self, demand_id=None):
        return self.api.post(f"/v1/demands/{demand_id or self.demand_id}/answer")

    def ends(self, outcome="help_sent"):
        self.api.post(f"/v1/demands/{self.demand_id}/end", outcome=outcome)


class Citizen:
    def __init__(self, world, **profile):
        self.api, self.profile = world.stage.api.signed_in(f"rbh_{new_secret()}"), profile

    def asks(self, at=WEST, **fields):
        self.id = self.api.post("/v1/help/demand", **{"fix": at, "profile": self.profile} | fields)[
            "id"
        ]
        return self

    @property
    def call(self):
        return self.api.get("/v1/help/demand")


class Centre:
    def __init__(self, world, name="West", span=(24, 25), **settings):
        self.world, self.name, self.agents = world, name, []
        self.admin = world.stage.api.join(
            world.stage.found(name, "Admin"), f"admin@{name}", PASSWORD
        )
        self.id = self.admin.get("/v1/me")["organisation"]["id"]
        self.settings = {"takes_demands": bool(span)}
        self.set_up(**settings)
        if span:
            imported(self, "jurisdictions", area(f"{name} sector", *span))

    def set_up(self, **changes):
        self.settings |= changes
        self.admin.put("/v1/centre", **self.settings)

    def agent(self, name="Agent", state="available", role="agent", **fields):
        member_id = self.admin.post("/v1/members", name=name, **{"roles": [role]} | fields)["id"]
        url = self.admin.post(f"/v1/members/{member_id}/invitation")["url"]
        self.agents.append(Agent(member_id, self.admin.join(url, member_id, PASSWORD)))
        return self.agents[-1].goes(state)

    def citizen(self, **profile):
        return Citizen(self.world, **profile)

    def system(self):
        return self.admin.signed_in(self.admin.post("/v1/centre/key")["secret"])

    def lets_pass(self, seconds, *others):
        """With every connected agent's desk sending its pulse meanwhile."""
        while seconds > 0:
            step = min(seconds, 12)
            self.world.wait(seconds=step)
            seconds -= step
            for agent in (each for centre in (self, *others) for each in centre.agents):
                if agent.is_connected:
                    agent.api.post("/v1/desk/pulse")

    def texts_to(self, number):
        return [each.text for each in self.world.network.to(number)]
