"""Ids, time, errors, settings, and the ports that both runtimes implement."""
