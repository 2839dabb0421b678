"""Are alarms getting through?"""

from chalice.app import Response

from chalicelib.accounts.members import Caller
from chalicelib.core.runtime import runtime
from chalicelib.health.provider_checks import ProviderChecks
from chalicelib.health.report import Vitals, health_report
from functions.http.guards import ANYONE, COMMANDER
from functions.http.problems import problem
from functions.http.routes import Routes
from functions.models.health import HealthOut

blueprint = routes = Routes(__name__)


@routes.get("/v1/health", allow=COMMANDER)
def show_health(caller: Caller) -> HealthOut:
    """The organisation's last 24 hours, up to 100 callouts, and the installation's vitals."""
    return HealthOut.of(health_report(caller.organisation_id))


@routes.get("/v1/pulse", allow=ANYONE)
def check_pulse() -> Response:
    """For an outside monitor: 200 while the heartbeat, jobs and providers are well, else 503."""
    if not Vitals.take().is_healthy:
        return problem(503, "unhealthy", "The heartbeat is missing, or jobs are stuck.")
    has_sms = runtime().settings.twilio or runtime().settings.sns_sms_region
    if ProviderChecks.current().failing or not has_sms:
        return problem(503, "unhealthy", "A provider is failing, or none is set up for SMS.")
    return Response('{"healthy":true}', {"Content-Type": "application/json"})
