"""Who is listening. Browsers cannot set headers on a WebSocket, so they bring a ticket."""

from datetime import datetime, timedelta

from chalicelib.accounts.members import ANSWERERS, COMMANDERS, Caller
from chalicelib.core.change import Change, retry_on_conflict, save
from chalicelib.core.errors import NotSignedInError
from chalicelib.core.ids import hash_secret, new_secret
from chalicelib.core.records import Record
from chalicelib.core.runtime import now
from chalicelib.core.store import Key, Query

TICKET_LIFETIME = timedelta(seconds=60)
# API Gateway's own limit, which the embedded server keeps too. $disconnect may never come.
CONNECTION_LIFETIME = timedelta(hours=2)
DESK = "desk"
AGENTS = "agents"


class Ticket(Record):
    KIND = "ticket"

    token_hash: str
    organisation_id: str
    topics: list[str]
    expires_at: datetime

    @staticmethod
    def key_of(token_hash: str) -> Key:
        return Key(f"TICKET#{token_hash}", "TICKET")

    def key(self) -> Key:
        return self.key_of(self.token_hash)

    def expiry(self) -> datetime:
        return self.expires_at


class Listener(Record):
    """One connection's interest in one topic: a station, a member, or the desk."""

    KIND = "listener"

    organisation_id: str
    topic: str
    connection_id: str
    connected_at: datetime

    def key(self) -> Key:
        return Key(_partition(self.organisation_id, self.topic), self.connection_id)

    def index(self) -> Key:
        return Key(f"CONNECTION#{self.connection_id}", self.topic)

    def expiry(self) -> datetime:
        return self.connected_at + CONNECTION_LIFETIME


def _partition(organisation_id: str, topic: str) -> str:
    return f"LISTENERS#{organisation_id}#{topic}"


def listeners_to(organisation_id: str, topic: str) -> list[Listener]:
    return Listener.find_all(Query(_partition(organisation_id, topic)))


def issue_ticket(caller: Caller) -> str:
    topics = [DESK] if caller.has_any(COMMANDERS) else [caller.id, *caller.station_ids]
    if caller.has_any(ANSWERERS):
        topics.append(caller.id if DESK in topics else AGENTS)
    return ticket_to(caller.organisation_id, topics)


def ticket_to(organisation_id: str, topics: list[str]) -> str:
    token = new_secret()
    save(
        Ticket(
            token_hash=hash_secret(token),
            organisation_id=organisation_id,
            topics=topics,
            expires_at=now() + TICKET_LIFETIME,
        )
    )
    return token


@retry_on_conflict
def connect(connection_id: str, token: str) -> None:
    ticket = Ticket.find(Ticket.key_of(hash_secret(token)))
    if ticket is None or ticket.expires_at <= now():
        raise NotSignedInError("The ticket has been used or has expired.")
    change = Change()
    change.remove(ticket)
    for topic in ticket.topics:
        change.save(
            Listener(
                organisation_id=ticket.organisation_id,
                topic=topic,
                connection_id=connection_id,
                connected_at=change.at,
            )
        )
    change.commit()


@retry_on_conflict
def disconnect(connection_id: str) -> None:
    indexed = Listener.find_all(Query(f"CONNECTION#{connection_id}", on_index=True))
    change = Change()
    # The index may still list what the table has dropped.
    for listener in Listener.find_many(each.key() for each in indexed):
        change.remove(listener)
    change.commit()
