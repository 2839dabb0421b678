"""The life of an incident, and the ways from each of its states."""

from enum import IntEnum, StrEnum


class Priority(IntEnum):
    LOW = 1
    NORMAL = 2
    HIGH = 3


class IncidentState(StrEnum):
    RECEIVED = "received"
    VALIDATING = "validating"
    REJECTED = "rejected"
    MOBILISING = "mobilising"
    IN_PROGRESS = "in_progress"
    CONTROLLED = "controlled"
    CLOSED = "closed"
    FALSE_ALARM = "false_alarm"

    @property
    def is_open(self) -> bool:
        return self not in (_S.REJECTED, _S.CLOSED, _S.FALSE_ALARM)

    @property
    def is_validated(self) -> bool:
        return self not in (_S.RECEIVED, _S.VALIDATING, _S.REJECTED)

    @property
    def ways_on(self) -> tuple["IncidentState", ...]:
        return _WAYS[self]


_S = IncidentState
_WAYS = {
    _S.RECEIVED: (_S.VALIDATING, _S.MOBILISING, _S.REJECTED, _S.FALSE_ALARM),
    _S.VALIDATING: (_S.MOBILISING, _S.REJECTED, _S.FALSE_ALARM),
    _S.MOBILISING: (_S.IN_PROGRESS, _S.CLOSED, _S.FALSE_ALARM),
    _S.IN_PROGRESS: (_S.CONTROLLED, _S.MOBILISING, _S.CLOSED, _S.FALSE_ALARM),
    _S.CONTROLLED: (_S.CLOSED, _S.IN_PROGRESS, _S.MOBILISING),
    # A slip of the hand can be undone, and a fire can rekindle.
    _S.REJECTED: (_S.VALIDATING,),
    _S.FALSE_ALARM: (_S.VALIDATING,),
    _S.CLOSED: (_S.MOBILISING,),
}
