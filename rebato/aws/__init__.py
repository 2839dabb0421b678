"""Building for AWS, deploying there, and reaching a stack from the command line."""
