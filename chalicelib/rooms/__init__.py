"""Where the people of a demand or an incident talk, and what is kept of it."""
