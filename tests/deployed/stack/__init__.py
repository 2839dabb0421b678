"""One stack, deployed by the real command, and taken through its life in the files' order."""
