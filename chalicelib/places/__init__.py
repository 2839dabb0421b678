"""What an organisation knows about its ground: jurisdictions and water sources."""
