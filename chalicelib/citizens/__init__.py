"""People who may need help: what they say of themselves, their phones and their accounts."""
