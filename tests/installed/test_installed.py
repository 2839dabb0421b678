"""Installs the last commit as a user would."""

import re
import subprocess
import sys
from pathlib import Path

import httpx
import pytest

from tests.support.command import rebato_json, running

ROOT = Path(__file__).parents[2]


def pip(environment, *arguments):
    subprocess.run([environment / "bin" / "pip", "--quiet", *arguments], check=True)


def install(environment, source):
    # Python compiles what is imported, which is a small part of what is installed.
    pip(environment, "install", "--no-compile", source)


@pytest.mark.parametrize("way", ["wheel", "git"])
def test_the_demo_with_its_pages_and_the_drill_work_outside_the_checkout(way, tmp_path):
    environment = tmp_path / "venv"
    subprocess.run([sys.executable, "-m", "venv", environment], check=True)
    if way == "wheel":
        pip(environment, "wheel", "--no-deps", "--wheel-dir", tmp_path, ROOT)
        install(environment, *tmp_path.glob("rebato-*.whl"))
    else:
        install(environment, f"git+{ROOT.as_uri()}")
    installed = {"program": environment / "bin" / "rebato", "cwd": tmp_path}

    assert rebato_json("drill", **installed)["ok"] is True
    assert "Table" in rebato_json("template", **installed)["Resources"]
    if way == "wheel":
        built = rebato_json("package", **installed)
        assert built["bytes"] > 0
        assert (tmp_path / built["layer"]["path"]).stat().st_size == built["layer"]["bytes"]
    with running("demo", "--port", 0, **installed) as (_, ready):
        for app in ("demo", "console", "crew", "help"):
            page = httpx.get(ready["url"].replace("demo", app)).raise_for_status()
            [script, *_] = re.findall(r'src="([^"]+\.js)"', page.text)
            assert httpx.get(page.url.join(script)).raise_for_status().content
