"""One module per provider. Each translates its SDK into `core.providers`."""
