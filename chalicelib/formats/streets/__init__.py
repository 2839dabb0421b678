"""Street plans: read from OpenStreetMap, and the words by which people ask for a place."""
