"""What the API sends. What it accepts is defined beside each use case."""
