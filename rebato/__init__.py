"""What runs on an operator's machine: the command line, the embedded runtime, and the demo."""
