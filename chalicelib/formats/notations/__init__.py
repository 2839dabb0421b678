"""The ways in which people write a position, one module for each. `locating` asks them in turn."""
