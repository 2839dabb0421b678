"""The same handlers on one machine: SQLite, worker threads, and HTTP and SMTP listeners."""
