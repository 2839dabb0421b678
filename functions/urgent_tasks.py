"""The urgent lane's tasks. The fan-out function starts with these alone, so keep them light."""

from chalicelib.alarms import (
    calling,
    chatting,
    escalation,
    lifecycle,
    mailing,
    personal,
    pushing,
    source_reply,
    tasks,
    texting,
    updating,
)
from chalicelib.core.job_runner import HandlerTable
from chalicelib.health import provider_checks
from chalicelib.live import announcements

HANDLERS: HandlerTable = {
    tasks.SendPushes: pushing.send_pushes,
    tasks.SendTexts: texting.send_texts,
    tasks.PlaceCalls: calling.place_calls,
    tasks.SendTelegrams: chatting.send_telegrams,
    tasks.PostToGroup: chatting.post_to_group,
    tasks.SendEmails: mailing.send_emails,
    tasks.Escalate: escalation.climb,
    personal.TellDesk: personal.tell_desk,
    tasks.ConfirmIfCrewed: lifecycle.confirm_if_crewed,
    tasks.TellSource: source_reply.tell_source,
    tasks.PassOnEdit: updating.pass_on_edit,
    personal.TellMember: personal.tell_member,
    provider_checks.CheckProviders: provider_checks.check_providers,
    announcements.Announce: announcements.tell_screens,
}
