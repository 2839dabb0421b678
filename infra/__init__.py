"""The CloudFormation stack, written as Python so that it follows the app's routes and metrics."""
