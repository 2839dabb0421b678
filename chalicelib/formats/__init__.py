"""Text and bytes in, values out. Nothing here does I/O."""
