"""Rebato's own files, in a checkout or as installed."""

from pathlib import Path

ROOT = Path(__file__).parent.parent


def shipped_file(path_in_checkout: str) -> Path:
    """A wheel carries these inside the package, where they cannot clash with another's."""
    installed = ROOT / "rebato" / "shipped" / Path(path_in_checkout).name
    return installed if installed.exists() else ROOT / path_in_checkout
