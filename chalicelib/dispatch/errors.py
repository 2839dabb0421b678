"""The desk's refusals that a screen tells apart."""

from chalicelib.core.errors import StateError


class EditedMeanwhileError(StateError):
    code = "edited_meanwhile"


class UnitBusyError(StateError):
    code = "unit_busy"


class IncidentEndedError(StateError):
    code = "incident_ended"


class NewCalloutError(StateError):
    code = "new_callout"
