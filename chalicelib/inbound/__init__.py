"""Messages from outside: who may alarm, keeping what arrives, and acting on it."""
