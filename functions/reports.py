"""Reports on past callouts, their export, and sharing their figures."""

from base64 import b64encode

from chalicelib.accounts.members import Caller
from chalicelib.reports import counting, sharing
from chalicelib.reports.exporting import ExportQuery, export
from chalicelib.reports.question import ReportQuery
from chalicelib.reports.summary import report_for
from functions.http.guards import COMMANDER, MANAGER
from functions.http.routes import Routes
from functions.models.reports import CalloutReportOut, ReportFileOut, ReportSharingOut

blueprint = routes = Routes(__name__)


@routes.get("/v1/reports", allow=COMMANDER)
def show_report(caller: Caller, query: ReportQuery) -> CalloutReportOut:
    """Has the callouts counted that are not yet. Ask again while `waiting` is above 0."""
    return CalloutReportOut.of(report_for(caller.organisation_id, query))


@routes.get("/v1/reports/export", allow=COMMANDER)
def export_report(caller: Caller, query: ExportQuery) -> ReportFileOut:
    """Refused while callouts are waiting to be counted."""
    file = export(caller.organisation_id, query)
    return ReportFileOut.pick(file, base64=b64encode(file.content).decode())


@routes.post("/v1/reports/recount", allow=MANAGER)
def count_callouts_again(caller: Caller) -> None:
    """For when an incident has been reopened and given another code."""
    counting.count_again(caller.organisation_id)


@routes.get("/v1/reports/sharing", allow=COMMANDER)
def show_report_sharing(caller: Caller) -> ReportSharingOut:
    own = caller.organisation_id
    readers, sharers = sharing.readers_of(own), sharing.sharers_with(own)
    lists = {"readers": readers, "sharers": sharers, "others": sharing.others_than(own)}
    return ReportSharingOut.model_validate(lists)


@routes.put("/v1/reports/readers/{other_id}", allow=MANAGER)
def share_figures(caller: Caller, other_id: str) -> None:
    """It sees your organisation's name, counts and times: no person, station, place or code."""
    sharing.share(caller, other_id)


@routes.delete("/v1/reports/readers/{other_id}", allow=MANAGER)
def stop_sharing_figures(caller: Caller, other_id: str) -> None:
    sharing.stop_sharing(caller, brigade_id=caller.organisation_id, board_id=other_id)


@routes.delete("/v1/reports/sharers/{other_id}", allow=MANAGER)
def decline_shared_figures(caller: Caller, other_id: str) -> None:
    sharing.stop_sharing(caller, brigade_id=other_id, board_id=caller.organisation_id)
