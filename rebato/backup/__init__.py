"""One backup format for both runtimes."""
