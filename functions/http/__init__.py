"""The one routing mechanism: typed handlers, who may call them, and how errors look."""
