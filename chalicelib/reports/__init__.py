"""What can be learnt from past callouts."""
