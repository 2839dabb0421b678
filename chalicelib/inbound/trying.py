"""Reading a pasted message without acting on it."""

from chalicelib.accounts.members import Caller
from chalicelib.accounts.organisations import Organisation
from chalicelib.alarms.caveat_phrases import CAVEATS
from chalicelib.core.errors import InvalidError
from chalicelib.core.inputs import Id, Input, Line
from chalicelib.formats.grids import check_crs
from chalicelib.formats.kinds import Kind
from chalicelib.formats.layouts import AUTO, LAYOUTS, Context, read_letter
from chalicelib.formats.layouts.definition import Layout, Method
from chalicelib.formats.layouts.teaching import Sample, teach
from chalicelib.formats.reading import Reading
from chalicelib.inbound.addressees import addressees_of, default_unit
from chalicelib.inbound.message import Trust
from chalicelib.inbound.readings import context_of
from chalicelib.inbound.sources import Source
from chalicelib.inbound.watch import is_test
from chalicelib.roster.units import Unit

DRAFT = "draft"


class TrialIn(Input):
    """With marks in the sample, a layout is worked out from them, and the sample is read by it."""

    sample: Sample
    method: Method | None = None
    """The kind of layout to work out. Left out, the simplest that fits."""
    definition: Layout | None = None
    """To read by. Beside marks, it gives the draft its words, date order and grid."""
    layout: Line | None = None
    """The name or id of a saved one to read by."""
    source_id: Id | None = None
    """Whose area and grid apply, and whose layout if no other is given."""


def try_reading(caller: Caller, given: TrialIn) -> tuple[Reading, Layout | None, list[Unit]]:
    """Also returns the layout that was given or worked out, and the units that would be alarmed."""
    organisation, definition = Organisation.get(caller.organisation_id), given.definition
    if definition and definition.crs:
        check_crs(definition.crs, "definition.crs")
    if given.sample.marks:
        kept = definition.model_dump(include={"words", "date_order", "crs"}) if definition else {}
        definition = teach(given.sample, given.method).model_copy(update=kept)
    trust = _trust(caller, given)
    context = context_of(organisation.id, trust, organisation.language)
    if definition:
        trust.layout, context = (
            DRAFT,
            Context(context.ground, {DRAFT: definition}, context.language),
        )
    elif trust.layout not in {*LAYOUTS, *context.taught}:
        raise InvalidError("is not one of the layouts", field="layout")
    reading = read_letter(given.sample.letter(), trust.layout, context)
    reading.kind = Kind.TEST if is_test(reading.summary, trust.test_phrase) else reading.kind
    reading.warnings = [CAVEATS[organisation.language].get(each, each) for each in reading.warnings]
    units, _, is_sure = addressees_of(organisation.id, reading)
    if units and not is_sure and trust.default_unit_id not in {None, *(each.id for each in units)}:
        units.append(default_unit(organisation.id, trust))
    return reading, definition, units


def _trust(caller: Caller, given: TrialIn) -> Trust:
    trust = Trust(id="", name="", layout=AUTO)
    if given.source_id:
        source = Source.get_or_none(caller.organisation_id, given.source_id)
        if source is None:
            raise InvalidError("is not one of your sources", field="source_id")
        trust = Trust.of(source)
    trust.layout = given.layout or trust.layout
    return trust
