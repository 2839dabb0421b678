"""Invented emergency centres, set up and taken down through the same API that the console uses."""

import json
from dataclasses import dataclass
from typing import Any

from chalicelib.core.ids import new_id, new_secret
from chalicelib.places.boundary_sets import Bounds
from rebato.client import Api, ApiError
from rebato.demo.drill import expect, wait_for
from rebato.demo.stage import Stage


@dataclass(frozen=True)
class Agent:
    name: str
    api: Api

    def goes(self, state: str) -> None:
        self.api.put("/v1/desk/state", state=state)

    def demand_id(self) -> str | None:
        held: str | None = self.api.get("/v1/desk")["me"]["demand_id"]
        return held

    def sees(self, demand_id: str) -> Any:
        return self.api.get(f"/v1/demands/{demand_id}")


@dataclass(frozen=True)
class Centre:
    id: str
    name: str
    admin: Api

    @classmethod
    def found(cls, stage: Stage, name: str, sms_number: str | None = None) -> "Centre":
        admin = stage.api.join(stage.found(name, "Supervisor", sms_number), new_id(), new_secret())
        return cls(admin.get("/v1/me")["organisation"]["id"], name, admin)

    def enrol(self, name: str, role: str = "agent", *skills: str) -> Agent:
        member = self.admin.post("/v1/members", name=name, roles=[role], skills=skills)
        invitation = self.admin.post(f"/v1/members/{member['id']}/invitation")
        return Agent(name, self.admin.join(invitation["url"], new_id(), new_secret()))

    def upload_sectors(self, sectors: dict[str, Bounds]) -> None:
        features = [_rectangle(name, bounds) for name, bounds in sectors.items()]
        content = json.dumps({"type": "FeatureCollection", "features": features}).encode()
        started = self.admin.post(
            "/v1/imports", kind="jurisdictions", file_name="Sectors.geojson", size=len(content)
        )
        path = f"/v1/imports/{started['id']}"
        headers = {"Content-Type": "application/octet-stream"}
        sent = self.admin.request("PUT", f"{path}/parts/1", content=content, headers=headers)
        if not sent.is_success:
            raise ApiError(sent)
        for step in ("preview", "confirm"):
            self.admin.post(f"{path}/{step}")
            wait_for(
                "the boundaries",
                lambda: self.admin.get(path)["state"] not in ("reading", "applying"),
            )
        expect(self.admin.get(path)["state"] == "done", "the boundaries are imported")

    def close(self) -> None:
        """Afterwards no citizen can reach it, and it answers for no ground."""
        try:
            for each in self.admin.get("/v1/jurisdictions")["sets"]:
                self.admin.delete(f"/v1/jurisdictions/{each['id']}")
        finally:
            if self.admin.get("/v1/desk")["demands"]:
                self._end_open_demands()
            self.admin.put("/v1/centre", takes_demands=False)

    def _end_open_demands(self) -> None:
        """A centre with open demands cannot be switched off, and only an answered one can end."""
        self.admin.put("/v1/centre", takes_demands=True, assignment="picked")
        me = self.admin.get("/v1/me")["member"]
        roles = ["admin", "agent", "interpreter"]
        self.admin.put(f"/v1/members/{me['id']}", name=me["name"], roles=roles)
        for demand in self.admin.get("/v1/desk")["demands"]:
            path = f"/v1/demands/{demand['id']}"
            if demand["state"] != "answered":
                self.admin.post(f"{path}/give-back")
                self.admin.post(f"{path}/answer")
            self.admin.post(f"{path}/end", outcome="no_emergency")


def build_demo_centre(stage: Stage) -> tuple[Centre, Agent]:
    """Apart from the demo's brigade, which so stays one that never meets a queue."""
    centre = Centre.found(stage, "Demo emergency centre")
    centre.upload_sectors(
        {
            "Harjutuse west": (24.5, 59.2, 24.68, 59.36),
            "Harjutuse east": (24.68, 59.2, 24.86, 59.36),
        }
    )
    # One visitor plays both parts, and needs time to change windows.
    centre.admin.put("/v1/centre", takes_demands=True, offer_seconds=120, wrap_up_seconds=5)
    return centre, centre.enrol("Maarja Saar")


def _rectangle(name: str, bounds: Bounds) -> dict[str, Any]:
    west, south, east, north = bounds
    ring = [[west, south], [east, south], [east, north], [west, north], [west, south]]
    geometry = {"type": "Polygon", "coordinates": [ring]}
    return {"type": "Feature", "properties": {"name": name}, "geometry": geometry}
