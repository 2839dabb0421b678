"""Reports, as the API shows them. Times are in seconds, and null where nothing is known."""

from chalicelib.alarms.delivery import Channel
from chalicelib.reports.line import Figure
from chalicelib.reports.question import Step
from chalicelib.reports.summary import GroupKind, Report
from functions.models.common import Output


class ReportSpreadOut(Output):
    known: int
    missing: int
    median: float | None
    p90: float | None
    p95: float | None


class ReportContractOut(Output):
    met: int
    missed: int
    unknown: int
    """The unit did not report leaving, or its station has no contracted time."""


class ReportGroupOut(Output):
    key: str
    """A period's first day, a station's or an organisation's id, a code, or a local hour."""
    name: str
    kind: GroupKind
    callouts: int
    stood_down: int
    times: dict[Figure, ReportSpreadOut]
    contract: ReportContractOut
    contract_seconds: float | None
    """If all its callouts have the same."""


class ReportChannelOut(Output):
    channel: Channel
    callouts: int
    tried: int
    failed: int
    delivery: ReportSpreadOut
    """Counts people. Those whose message left but was never confirmed are `missing`."""


class CalloutReportOut(Output):
    step: Step
    read: int
    waiting: int
    """Callouts of the period that jobs have yet to read. Above 0, every figure is incomplete."""
    still_open: int
    """They count once they have ended."""
    total: ReportGroupOut
    periods: list[ReportGroupOut]
    brigades: list[ReportGroupOut]
    types: list[ReportGroupOut]
    hours: list[ReportGroupOut]
    channels: list[ReportChannelOut]

    @classmethod
    def of(cls, report: Report) -> "CalloutReportOut":
        progress = {n: getattr(report.gathered, n) for n in ("read", "waiting", "still_open")}
        return cls.pick(report, step=report.query.chosen_step, **progress)


class ReportFileOut(Output):
    name: str
    media_type: str
    base64: str


class ReportPartyOut(Output):
    id: str
    name: str


class ReportSharingOut(Output):
    readers: list[ReportPartyOut]
    """They see your figures."""
    sharers: list[ReportPartyOut]
    """You see theirs."""
    others: list[ReportPartyOut]
    """Every other organisation of the installation."""
