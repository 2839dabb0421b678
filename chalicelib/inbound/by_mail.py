"""Mail alarms if its sender is listed, and proven by a secret address or by DMARC."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence

from chalicelib.accounts.organisations import MAILBOXES, sole_organisation
from chalicelib.core.runtime import now
from chalicelib.formats.mail import MailIdentity, identify
from chalicelib.inbound.intake import Arrival, receive
from chalicelib.inbound.message import Message, Suspicion, Trust
from chalicelib.inbound.sources import SourceKind, sources_of

# A mail with neither Message-ID nor Date is a new one when its words come again after this.
_UNSTAMPED_REPEAT_SECONDS = 600


def addressee(recipient: str) -> tuple[str, str] | None:
    """The organisation's id and the secret, from `mailbox@domain` or `mailbox.secret@domain`."""
    mailbox, _, secret = recipient.lower().rpartition("@")[0].partition(".")
    if claim := MAILBOXES.holder(mailbox):
        return claim.organisation_id, secret
    # With one organisation there is no doubt whom a misspelt address was meant for.
    sole = sole_organisation()
    return (sole.id, secret) if sole else None


def receive_mail(
    raw: bytes, recipients: Iterable[str], passes_dmarc: Callable[[str], bool]
) -> list[Message]:
    """`recipients` are the envelope's. `passes_dmarc` is asked only if no secret settles it."""
    secrets: dict[str, list[str]] = defaultdict(list)
    for organisation_id, secret in filter(None, map(addressee, recipients)):
        secrets[organisation_id].append(secret)
    mail = identify(raw)
    fingerprint = fingerprint_of(mail)
    verdicts = [
        (organisation_id, verdict)
        for organisation_id, given in secrets.items()
        for verdict in _judge(organisation_id, mail.sender, given, passes_dmarc)
    ]
    # Trusted first: one organisation's full quarantine must not hold up another's alarm.
    verdicts.sort(key=lambda entry: isinstance(entry[1], Suspicion))
    return [
        receive(Arrival(organisation_id, "mail", mail.sender, raw, fingerprint), verdict)
        for organisation_id, verdict in verdicts
    ]


def fingerprint_of(mail: MailIdentity) -> str:
    period = "" if mail.is_stamped else str(int(now().timestamp()) // _UNSTAMPED_REPEAT_SECONDS)
    return mail.fingerprint + period


def _judge(
    organisation_id: str, sender: str, secrets: list[str], passes_dmarc: Callable[[str], bool]
) -> Sequence[Trust | Suspicion]:
    listing = [each for each in sources_of(organisation_id, SourceKind.MAIL) if each.lists(sender)]
    if not listing:
        return [Suspicion.UNLISTED_SENDER]
    if addressed := [source for source in listing if any(map(source.has_secret, secrets))]:
        return [Trust.of(source) for source in addressed]
    return [Trust.of(listing[0]) if passes_dmarc(sender) else Suspicion.UNPROVEN_SENDER]
