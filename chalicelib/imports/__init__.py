"""Files of members, stations, water sources and jurisdictions, brought into the store."""
