"""The urgent tasks of demands. They are light, since the fan-out function runs them."""

from chalicelib.core.job_runner import HandlerTable
from chalicelib.demands import assigning, deadlines, presence, tasks, texting

HANDLERS: HandlerTable = {
    tasks.AssignDemands: assigning.assign_demands,
    tasks.TendDemand: deadlines.tend_demand,
    tasks.RetimeDemands: deadlines.retime_demands,
    tasks.WatchAgent: presence.watch_agent,
    tasks.AlertSupervisors: texting.alert_supervisors,
    tasks.TextNotice: texting.text_notice,
}
