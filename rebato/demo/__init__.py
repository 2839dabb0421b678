"""A throw-away installation with an invented district: the demo, the drills and the benchmark."""
