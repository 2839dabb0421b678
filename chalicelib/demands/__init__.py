"""A citizen's request for help, from its arrival to the agent who ends it."""
