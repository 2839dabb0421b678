"""Taking an incident down, and running it to its end."""

from chalicelib.accounts.members import Caller
from chalicelib.dispatch import archive, errands, life, merging, overview, taking_down
from chalicelib.dispatch.archive import IncidentSearchIn
from chalicelib.dispatch.errands import TaskIn, TaskReportIn
from chalicelib.dispatch.facts import FactsIn
from chalicelib.dispatch.life import IncidentStateIn
from chalicelib.dispatch.merging import OtherIncidentIn
from chalicelib.dispatch.taking_down import EditIn, LogEntryIn
from chalicelib.incidents.incident import Incident
from functions.http.call import NewId
from functions.http.guards import COMMANDER, MEMBER
from functions.http.routes import Routes
from functions.models.common import Listing, PageQuery
from functions.models.incidents import IncidentBriefOut, IncidentEntryOut, IncidentOut, OwnTaskOut

blueprint = routes = Routes(__name__)


@routes.post("/v1/incidents", allow=COMMANDER, status=201)
def open_incident(caller: Caller, new_id: NewId, body: FactsIn) -> IncidentOut:
    """From a call. Every fact may come later."""
    taking_down.open_incident(caller, new_id, body)
    return IncidentOut.seen_by(caller, new_id)


@routes.post("/v1/incident-searches", allow=COMMANDER)
def search_incidents(caller: Caller, body: IncidentSearchIn) -> Listing[IncidentBriefOut]:
    """Changes nothing. It is a POST so that no address reaches an access log."""
    page = archive.search(caller.organisation_id, body)
    found = list(map(IncidentBriefOut.of, page.items))
    return Listing[IncidentBriefOut](items=found, next_cursor=page.next_cursor)


@routes.get("/v1/incidents/{incident_id}", allow=COMMANDER)
def show_incident(caller: Caller, incident_id: str) -> IncidentOut:
    """Fetch it again on `incidents` and on `callout`."""
    return IncidentOut.seen_by(caller, incident_id)


@routes.put("/v1/incidents/{incident_id}", allow=COMMANDER)
def edit_incident(caller: Caller, incident_id: str, body: EditIn) -> IncidentOut:
    """Crews that are out are told what is new, without being alarmed again."""
    taking_down.edit_incident(caller, incident_id, body)
    return IncidentOut.seen_by(caller, incident_id)


@routes.put("/v1/incidents/{incident_id}/state", allow=COMMANDER)
def move_incident(caller: Caller, incident_id: str, body: IncidentStateIn) -> IncidentOut:
    """Its end stands down every unit that is still on its way, and closes the other callouts."""
    life.move_incident(caller, incident_id, body)
    return IncidentOut.seen_by(caller, incident_id)


@routes.get("/v1/incidents/{incident_id}/history", allow=COMMANDER)
def list_incident_history(
    caller: Caller, incident_id: str, query: PageQuery
) -> Listing[IncidentEntryOut]:
    """With that of its callouts, of what was merged into it, and of those who share it."""
    incident = Incident.get(caller.organisation_id, incident_id)
    page, names = overview.full_history(incident, query.cursor, query.limit)
    entries = [IncidentEntryOut.pick(each, of=names.get(each.subject_id)) for each in page.items]
    return Listing[IncidentEntryOut](items=entries, next_cursor=page.next_cursor)


@routes.post("/v1/incidents/{incident_id}/history", allow=COMMANDER)
def write_in_history(caller: Caller, incident_id: str, new_id: NewId, body: LogEntryIn) -> None:
    taking_down.write_entry(caller, incident_id, new_id, body)


@routes.post("/v1/incidents/{incident_id}/merge", allow=COMMANDER)
def merge_incident(caller: Caller, incident_id: str, body: OtherIncidentIn) -> IncidentOut:
    """Into the one that the body names, which is returned. No crew is stood down."""
    merging.merge(caller, incident_id, body.incident_id)
    return IncidentOut.seen_by(caller, body.incident_id)


@routes.post("/v1/incidents/{incident_id}/keep-apart", allow=COMMANDER)
def keep_incidents_apart(caller: Caller, incident_id: str, body: OtherIncidentIn) -> None:
    """The two are no longer flagged as alike."""
    merging.keep_apart(caller, incident_id, body.incident_id)


@routes.post("/v1/incidents/{incident_id}/tasks", allow=COMMANDER, status=201)
def give_task(caller: Caller, incident_id: str, new_id: NewId, body: TaskIn) -> IncidentOut:
    """The member gets a push and an SMS."""
    errands.give(caller, incident_id, new_id, body)
    return IncidentOut.seen_by(caller, incident_id)


@routes.post("/v1/incidents/{incident_id}/tasks/{task_id}/finish", allow=MEMBER)
def finish_task(caller: Caller, incident_id: str, task_id: str, body: TaskReportIn) -> None:
    errands.finish(caller, incident_id, task_id, body)


@routes.delete("/v1/incidents/{incident_id}/tasks/{task_id}", allow=COMMANDER)
def withdraw_task(caller: Caller, incident_id: str, task_id: str) -> None:
    errands.withdraw(caller, incident_id, task_id)


@routes.get("/v1/me/tasks", allow=MEMBER)
def list_own_tasks(caller: Caller) -> Listing[OwnTaskOut]:
    """The unfinished ones of open incidents. Fetch it again on `incidents`."""
    return Listing[OwnTaskOut].whole(OwnTaskOut.of(*each) for each in errands.unfinished(caller))
