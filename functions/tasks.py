"""Which function does each kind of task."""

from chalicelib.alarms import lifecycle, pushing, source_reply, tasks, texting
from chalicelib.core import events
from chalicelib.core.job_runner import Handlers
from chalicelib.inbound import ingestion, intake, quarantine
from chalicelib.live import announcements

HANDLERS: Handlers = {
    ingestion.IngestMessage: ingestion.ingest_stored_message,
    tasks.SendPushes: pushing.send_pushes,
    tasks.SendTexts: texting.send_texts,
    tasks.ConfirmIfCrewed: lifecycle.confirm_if_crewed,
    tasks.TellSource: source_reply.tell_source,
    tasks.CloseIfForgotten: lifecycle.close_if_forgotten,
    announcements.Announce: announcements.tell_screens,
    events.PublishEvent: events.publish_event,
    intake.DiscardMessage: quarantine.discard_message,
}
