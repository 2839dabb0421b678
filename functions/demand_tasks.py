"""The urgent tasks of demands, rooms and the desk. Keep them light: the fan-out runs them."""

from chalicelib.core.job_runner import HandlerTable
from chalicelib.demands import assigning, deadlines, presence, tasks, texting
from chalicelib.dispatch import from_demands, life, mutual_aid
from chalicelib.dispatch import tasks as desk_tasks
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
    tasks.UpdateIncidents: from_demands.update_incidents,
    desk_tasks.EndCallouts: life.end_callouts,
    desk_tasks.ShareEdit: mutual_aid.share_edit,
}
