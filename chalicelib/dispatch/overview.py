"""All that the desk shows of one incident."""

from dataclasses import dataclass

from chalicelib.alarms.board import Board
from chalicelib.alarms.callout import Callout
from chalicelib.core.history import HistoryEntry, joint_history
from chalicelib.core.paging import Paged
from chalicelib.dispatch.situation import Situation
from chalicelib.incidents.incident import Incident


@dataclass(frozen=True)
class Overview:
    boards: list[Board]
    """Open and ended, oldest first."""
    merged: list[Incident]
    partners: list[tuple[str, Situation]]
    """Each with its organisation's name."""

    @classmethod
    def of(cls, situation: Situation) -> "Overview":
        incident = situation.incident
        ids = dict.fromkeys([*incident.callout_ids, *(each.id for each in situation.callouts)])
        boards = filter(None, (Board.find(incident.organisation_id, each) for each in ids))
        return cls(
            sorted(boards, key=lambda each: each.callout.raised_at),
            Incident.get_many(incident.organisation_id, incident.merged_ids),
            [
                (each.organisation_name, Situation.load(each.organisation_id, each.incident_id))
                for each in incident.partners
            ],
        )


def full_history(
    incident: Incident, cursor: str | None, limit: int
) -> tuple[Paged[HistoryEntry], dict[str, str]]:
    """With its callouts', merged incidents' and partners'; and by id, what each is called."""
    callouts = Callout.get_many(incident.organisation_id, incident.callout_ids)
    subjects = [(incident.organisation_id, each) for each in (incident.id, *incident.merged_ids)]
    subjects += [each.subject for each in callouts]
    subjects += [(each.organisation_id, each.incident_id) for each in incident.partners]
    names = {each.id: each.callsign for each in callouts}
    names |= {each.incident_id: each.organisation_name for each in incident.partners}
    return joint_history(dict.fromkeys(subjects), cursor, limit), names
