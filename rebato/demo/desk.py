"""What a dispatcher does with one incident, in the drills."""

from dataclasses import dataclass
from typing import Any

from rebato.client import Api
from rebato.demo.drill import expect


@dataclass(frozen=True)
class IncidentAtDesk:
    api: Api
    id: str

    @property
    def path(self) -> str:
        return f"/v1/incidents/{self.id}"

    def propose(self, **given: Any) -> tuple[set[str], dict[str, Any]]:
        """The callsigns that are proposed, and every candidate by its callsign."""
        candidates = self.api.post("/v1/proposals", incident_id=self.id, **given)["candidates"]
        proposed = {each["callsign"] for each in candidates if each["is_proposed"]}
        return proposed, {each["callsign"]: each for each in candidates}

    def send(self, *callsigns: str, is_pre_alert: bool = False) -> Any:
        ids = {each["callsign"]: each["id"] for each in self.api.get("/v1/units")["items"]}
        unit_ids = [ids[each] for each in callsigns]
        sent = self.api.post(f"{self.path}/dispatch", unit_ids=unit_ids, is_pre_alert=is_pre_alert)
        expect(not sent["not_sent"], "every unit is sent")
        return sent
