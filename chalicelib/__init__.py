"""What the Lambda functions call: one package per subject, on the ports in `core`."""
