"""The urgent tasks of demands and rooms. They are light, since the fan-out function runs them."""

from chalicelib.core.job_runner import HandlerTable
from chalicelib.demands import assigning, deadlines, presence, tasks, texting
from chalicelib.rooms import attendance, signalling
from chalicelib.rooms import tasks as room_tasks

HANDLERS: HandlerTable = {
    tasks.AssignDemands: assigning.assign_demands,
    tasks.TendDemand: deadlines.tend_demand,
    tasks.RetimeDemands: deadlines.retime_demands,
    tasks.WatchAgent: presence.watch_agent,
    tasks.AlertSupervisors: texting.alert_supervisors,
    tasks.TextLink: texting.text_link,
    tasks.FollowDemand: attendance.follow_demand,
    room_tasks.TellRoom: signalling.tell_room,
    room_tasks.DropAbsent: attendance.drop_absent,
    tasks.TextNotice: texting.text_notice,
}
