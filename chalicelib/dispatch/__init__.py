"""The dispatch desk: taking an incident down, sending units, and running it to its end."""
