"""Asking the providers whether they still take our credentials, before an alarm has to."""

from chalicelib.core.change import retry_on_conflict, save
from chalicelib.core.jobs import Task
from chalicelib.core.metrics import Metric
from chalicelib.core.parallel import side_by_side
from chalicelib.core.providers import Failure, SendError
from chalicelib.core.records import Record
from chalicelib.core.runtime import runtime
from chalicelib.core.store import Key

_DEADLINE_SECONDS = 12


class CheckProviders(Task):
    """Urgent, because only that lane's function has the credentials."""

    KIND = "check_providers"


class ProviderChecks(Record):
    KIND = "provider checks"

    latest: dict[str, Failure] = {}
    failing: dict[str, Failure] = {}
    """Refused for good, or out of reach twice running."""

    def key(self) -> Key:
        return Key("PULSE", "PROVIDERS")

    @classmethod
    def current(cls) -> "ProviderChecks":
        blank = cls()
        return cls.find(blank.key()) or blank


def check_providers(_task: CheckProviders) -> None:
    ports = runtime()
    providers = [each for each in (ports.push, *ports.sms, ports.telegram, ports.email) if each]
    outcomes = side_by_side(lambda provider: provider.rehearse(), providers, _DEADLINE_SECONDS)
    failures = {
        provider.name: outcome.failure if isinstance(outcome, SendError) else Failure.UNAVAILABLE
        for provider, outcome in zip(providers, outcomes, strict=True)
        if outcome is not None
    }
    # Having no SMS provider at all is as bad as having a broken one.
    Metric.PROVIDERS_FAILING.emit(len(_record(failures).failing) + (not ports.sms))


@retry_on_conflict
def _record(failures: dict[str, Failure]) -> ProviderChecks:
    checks = ProviderChecks.current()
    failing = {name: f for name, f in failures.items() if f.is_permanent or name in checks.latest}
    if (failures, failing) != (checks.latest, checks.failing):
        checks.latest, checks.failing = failures, failing
        save(checks)
    return checks
