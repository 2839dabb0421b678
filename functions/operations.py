"""How the installation stands: its channels, its addresses, and work that has failed."""

from datetime import datetime

from chalicelib.accounts.members import Caller
from chalicelib.accounts.organisations import Organisation
from chalicelib.core import job_runner
from chalicelib.core.history import history_of
from chalicelib.core.providers import Failure
from chalicelib.core.runtime import runtime
from chalicelib.core.settings import Provider, Readiness
from chalicelib.formats.layouts import LAYOUTS
from chalicelib.health.provider_checks import ProviderChecks
from chalicelib.health.report import Vitals
from chalicelib.inbound.sources import Source
from chalicelib.inbound.watch import Watch
from functions.calls import VOICE_PATH
from functions.http.guards import COMMANDER, MANAGER
from functions.http.routes import Routes
from functions.ingestion import SMS_PATH, SMS_RETRIES
from functions.models.common import HistoryEntryOut, Listing, Output, PageQuery, history_page
from functions.models.health import VitalsOut

blueprint = routes = Routes(__name__)


class ProviderOut(Output):
    name: Provider
    readiness: Readiness
    failure: Failure | None
    """Why it failed its check, which runs with each heartbeat."""


class FailedJobOut(Output):
    id: str
    task_kind: str
    created_at: datetime
    last_error: str


class WatchOut(Output):
    id: str
    name: str
    every_hours: int
    heard_at: datetime | None
    is_silent: bool


class StatusOut(Output):
    providers: list[ProviderOut]
    extra_providers: list[ProviderOut]
    """Telegram and e-mail, if they are set up. They reach only those who have asked."""
    mail_address: str
    sms_number: str | None
    sms_webhook_url: str
    voice_webhook_url: str
    alarm_api_url: str
    layouts: list[str]
    """Those that come with Rebato."""
    failed_jobs: list[FailedJobOut]
    watched_sources: list[WatchOut]
    vitals: VitalsOut


@routes.get("/v1/status", allow=COMMANDER)
def show_status(caller: Caller) -> StatusOut:
    settings, organisation = runtime().settings, Organisation.get(caller.organisation_id)
    number = organisation.sms_number or (settings.twilio and settings.twilio.number)
    failing = ProviderChecks.current().failing
    providers, extra_providers = (
        [ProviderOut(name=n, readiness=r, failure=failing.get(n)) for n, r in each.items()]
        for each in (settings.readiness(), settings.extra_readiness())
    )
    return StatusOut(
        providers=providers,
        extra_providers=extra_providers,
        mail_address=organisation.mail_address(),
        sms_number=number if organisation.receives_sms() else None,
        sms_webhook_url=settings.public_url + SMS_PATH + SMS_RETRIES,
        voice_webhook_url=settings.public_url + VOICE_PATH + SMS_RETRIES,
        alarm_api_url=f"{settings.public_url}/v1/source/alarms",
        layouts=list(LAYOUTS),
        failed_jobs=[FailedJobOut.pick(job) for job in job_runner.failed_jobs(organisation.id)],
        watched_sources=[
            WatchOut.pick(watch, name=source.name)
            for watch in Watch.all_of(organisation.id)
            if (source := Source.get_or_none(*watch.subject))
        ],
        vitals=VitalsOut.of(Vitals.take()),
    )


@routes.post("/v1/failed-jobs/{job_id}/retry", allow=COMMANDER)
def retry_failed_job(caller: Caller, job_id: str) -> None:
    job_runner.retry_failed_job(caller.organisation_id, job_id)


@routes.delete("/v1/failed-jobs/{job_id}", allow=COMMANDER)
def discard_failed_job(caller: Caller, job_id: str) -> None:
    job_runner.discard_failed_job(caller.organisation_id, job_id, caller.name)


@routes.get("/v1/history/{subject_id}", allow=MANAGER)
def list_history(caller: Caller, subject_id: str, query: PageQuery) -> Listing[HistoryEntryOut]:
    """Of a member, station, unit, source or message, or of the organisation; newest first."""
    subject = caller.organisation_id, subject_id
    return history_page(history_of(subject, query.cursor, query.limit))
