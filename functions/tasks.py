"""Which function does each kind of task."""

from chalicelib.alarms import lifecycle, pushing, source_reply, tasks, texting, unanswered
from chalicelib.core import events
from chalicelib.core.job_runner import Handlers
from chalicelib.health import heartbeat, provider_checks
from chalicelib.inbound import ingestion, intake, quarantine
from chalicelib.live import announcements
from functions import imports

HANDLERS: Handlers = {
    ingestion.IngestMessage: ingestion.ingest_stored_message,
    tasks.SendPushes: pushing.send_pushes,
    tasks.SendTexts: texting.send_texts,
    tasks.ConfirmIfCrewed: lifecycle.confirm_if_crewed,
    tasks.TellSource: source_reply.tell_source,
    tasks.CloseIfForgotten: lifecycle.close_if_forgotten,
    tasks.NoticeIfUnanswered: unanswered.notice_if_unanswered,
    heartbeat.SendHeartbeat: heartbeat.send_heartbeat,
    heartbeat.HearHeartbeat: heartbeat.hear_heartbeat,
    provider_checks.CheckProviders: provider_checks.check_providers,
    announcements.Announce: announcements.tell_screens,
    events.PublishEvent: events.publish_event,
    intake.DiscardMessage: quarantine.discard_message,
    **imports.HANDLERS,
}
