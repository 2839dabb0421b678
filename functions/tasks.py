"""Which function does each kind of task."""

from collections import ChainMap

from chalicelib.alarms import lifecycle, rehearsals, tasks, unanswered
from chalicelib.citizens import safe_route
from chalicelib.core import events
from chalicelib.core.job_runner import HandlerTable
from chalicelib.demands import erasure, lines
from chalicelib.demands import tasks as demand_work
from chalicelib.dispatch import archive
from chalicelib.dispatch.tasks import ListEarlierIncidents
from chalicelib.health import heartbeat
from chalicelib.inbound import ingestion, intake, quarantine
from chalicelib.reports import counting
from chalicelib.rooms import positions, recordings
from chalicelib.rooms import tasks as room_work
from functions import demand_tasks, duty, imports, places, urgent_tasks

_OTHER_LANES: HandlerTable = {
    ingestion.IngestMessage: ingestion.ingest_stored_message,
    tasks.CloseIfForgotten: lifecycle.close_if_forgotten,
    tasks.NoticeIfUnanswered: unanswered.notice_if_unanswered,
    heartbeat.SendHeartbeat: heartbeat.send_heartbeat,
    heartbeat.HearHeartbeat: heartbeat.hear_heartbeat,
    events.PublishEvent: events.publish_event,
    intake.DiscardMessage: quarantine.discard_message,
    demand_work.EraseDemand: erasure.erase_demand,
    demand_work.ForgetFix: lines.forget_fix,
    safe_route.TidyRoute: safe_route.tidy_route,
    room_work.EraseRoom: recordings.erase_room,
    room_work.ForgetPositions: positions.forget_positions,
    ListEarlierIncidents: archive.list_earlier_incidents,
    rehearsals.RingTestAlarm: rehearsals.ring_test_alarm,
    counting.CountCallouts: counting.count_callouts,
    **duty.HANDLERS,
    **imports.HANDLERS,
    **places.HANDLERS,
}

# A view rather than a copy, so that a handler replaced here is replaced for the fan-out too.
HANDLERS = ChainMap(urgent_tasks.HANDLERS, demand_tasks.HANDLERS, _OTHER_LANES)
