"""A brigade lets another organisation, such as its rescue board, see its figures."""

from chalicelib.accounts.members import Caller
from chalicelib.accounts.organisations import Organisation, oldest_organisations
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.errors import InvalidError, StateError
from chalicelib.core.history import Happening, note
from chalicelib.core.owned import ListedRecord

MOST_SHARERS = 200

_MOST_LISTED = 1000


class SharedWith(ListedRecord):
    """The brigade's side. Its id is the board's."""

    KIND = "figures reader"


class SharedBy(ListedRecord):
    """The board's side. Its id is the brigade's."""

    KIND = "figures sharer"


def _organisations(links: list[SharedWith] | list[SharedBy]) -> list[Organisation]:
    return _by_name(Organisation.find_many(Organisation.key_of(each.id) for each in links))


def _by_name(organisations: list[Organisation]) -> list[Organisation]:
    return sorted(organisations, key=lambda each: each.name.casefold())


def readers_of(organisation_id: str) -> list[Organisation]:
    return _organisations(SharedWith.all_of(organisation_id))


def sharers_with(organisation_id: str) -> list[Organisation]:
    return _organisations(SharedBy.all_of(organisation_id))


def others_than(organisation_id: str) -> list[Organisation]:
    everyone = oldest_organisations(_MOST_LISTED)
    return _by_name([each for each in everyone if each.id != organisation_id])


@retry_on_conflict
def share(caller: Caller, board_id: str) -> None:
    own_id, board = caller.organisation_id, Organisation.get(board_id)
    if board_id == own_id:
        raise InvalidError("An organisation sees its own figures already.")
    if SharedWith.get_or_none(own_id, board_id):
        return
    if len(SharedBy.all_of(board_id)) >= MOST_SHARERS:
        raise StateError(f"{MOST_SHARERS} organisations share with it already, which is the most.")
    change = Change()
    change.save(
        SharedWith(organisation_id=own_id, id=board_id),
        SharedBy(organisation_id=board_id, id=own_id),
    )
    note(change, (own_id, own_id), Happening.EDITED, caller.name, [board.name], part="shared")
    change.commit()


@retry_on_conflict
def stop_sharing(caller: Caller, brigade_id: str, board_id: str) -> None:
    """Either side may. The board keeps no copy, so it sees nothing from then on."""
    own_id, change = caller.organisation_id, Change()
    link = SharedWith.get_or_none(brigade_id, board_id)
    if link is None:
        return
    change.remove(link)
    if mirror := SharedBy.get_or_none(board_id, brigade_id):
        change.remove(mirror)
    other = Organisation.get(board_id if own_id == brigade_id else brigade_id)
    note(change, (own_id, own_id), Happening.EDITED, caller.name, [other.name], part="unshared")
    change.commit()
