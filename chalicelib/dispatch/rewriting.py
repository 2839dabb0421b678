"""Changing the handbook. It is saved whole, so that no part of it can name what is gone."""

from collections.abc import Iterable, Iterator

from chalicelib.accounts.members import Caller
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.errors import InvalidError, TooLargeError
from chalicelib.core.history import Happening, note
from chalicelib.demands.services import Service, ServiceListing
from chalicelib.dispatch.errors import EditedMeanwhileError
from chalicelib.dispatch.handbook import Handbook, Procedures
from chalicelib.dispatch.run_cards import name_key
from chalicelib.live.announcements import announce

MOST_BYTES = 250 * 1024


class HandbookIn(Procedures):
    revision: int
    """The one that was read, so that two chiefs cannot undo each other's work."""
    service: Service = Service.FIRE
    takes_demands_directly: bool = False
    """A citizen's demand of its kind, in its area, opens an incident here at once."""
    takes_help_requests: bool = True


@retry_on_conflict
def rewrite_handbook(caller: Caller, given: HandbookIn) -> None:
    handbook, change = Handbook.of(caller.organisation_id), Change()
    if given.revision != handbook.version:
        raise EditedMeanwhileError("Someone else has saved the handbook since you opened it.")
    handbook.procedures = Procedures(**given.model_dump(include=set(Procedures.model_fields)))
    _check(handbook.procedures)
    listing = ServiceListing.of(caller.organisation_id)
    listing.service, listing.takes_help_requests = given.service, given.takes_help_requests
    listing.takes_demands_directly = given.takes_demands_directly
    change.save(handbook, listing)
    note(change, (listing.id, listing.id), Happening.EDITED, caller.name, part="handbook")
    announce(change, caller.organisation_id, "handbook")
    change.commit()


def _check(procedures: Procedures) -> None:
    if len(procedures.model_dump_json().encode()) > MOST_BYTES:
        raise TooLargeError(f"may hold {MOST_BYTES // 1024} KB at most", field="body")
    _each_once("codes", (each.code for each in procedures.codes))
    _each_once("tones", (each.name for each in procedures.tones))
    _each_once("questions", (each.text for each in procedures.questions))
    for number, code in enumerate(procedures.codes):
        lines = (f"{line.sector} level {line.level}".strip() for line in code.run_card)
        _each_once(f"codes.{number}.run_card", lines)
        for line in code.run_card:
            _each_once(f"codes.{number}.run_card", (each.type for each in line.needs))
    for number, question in enumerate(procedures.questions):
        field = f"questions.{number}.options"
        _each_once(field, (each.text for each in question.options))
        named = (code for each in question.options for code in each.codes)
        _all_among(field, named, {each.code for each in procedures.codes}, "code")
    for field, names in _sequences(procedures):
        _all_among(field, names, {each.name for each in procedures.tones}, "tone")


def _sequences(procedures: Procedures) -> Iterator[tuple[str, list[str]]]:
    yield "attention_tones", procedures.attention_tones
    yield "new_incident_tones", procedures.new_incident_tones
    yield from (("station_tones", names) for names in procedures.station_tones.values())
    yield from ((f"codes.{n}.tones", code.tones) for n, code in enumerate(procedures.codes))


def _each_once(field: str, names: Iterable[str]) -> None:
    seen = set()
    for name in names:
        if name_key(name) in seen:
            raise InvalidError(f'has "{name}" twice', field=field)
        seen.add(name_key(name))


def _all_among(field: str, names: Iterable[str], known: set[str], kind: str) -> None:
    if unknown := sorted(set(names) - known):
        raise InvalidError(f'there is no {kind} "{unknown[0]}"', field=field)
