"""An organisation's streets and addresses, and the search among them."""
