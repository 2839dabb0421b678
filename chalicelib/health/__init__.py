"""Are alarms getting through? The heartbeat, the minute's rounds, and the health report."""
