"""Are alarms getting through?"""

from chalice.app import Response

from chalicelib.accounts.members import Caller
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
    """For an outside monitor: 200 while the heartbeat gets through and jobs move, else 503."""
    if Vitals.take().is_healthy:
        return Response('{"healthy":true}', {"Content-Type": "application/json"})
    return problem(503, "unhealthy", "The heartbeat is missing, or jobs are stuck.")
