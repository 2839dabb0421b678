"""Builds the browser apps into the wheel, with a Node that comes from a build requirement."""

import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class PagesHook(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        # A checkout builds its pages with `make pages`.
        if version == "editable":
            return
        # In a copy, so that a build leaves the checkout's own node_modules and pages alone.
        self._workshop = tempfile.TemporaryDirectory(prefix="rebato-pages-")
        root = Path(self._workshop.name)
        for folder in ("web", "docs"):
            ignored = shutil.ignore_patterns("node_modules")
            shutil.copytree(Path(self.root, folder), root / folder, ignore=ignored)
        # The build environment has put its own node and npm first on the PATH.
        for arguments in (["ci"], ["run", "build"]):
            subprocess.run(["npm", *arguments], cwd=root / "web", check=True)  # noqa: S603, S607
        build_data["force_include"][str(root / "rebato" / "pages")] = "rebato/pages"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        if version != "editable":
            self._workshop.cleanup()
