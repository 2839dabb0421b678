import json
import shutil
import subprocess
import zipfile
from pathlib import Path

from infra.compute import handlers
from rebato.aws.packaging import check_imports
from tests.support.command import REBATO

ROOT = Path(__file__).parents[2]


def test_plain_chalice_package_works_from_a_checkout(tmp_path):
    ignored = shutil.ignore_patterns(".venv", ".git", "node_modules", "deployments", ".*_cache")
    checkout = shutil.copytree(ROOT, tmp_path / "checkout", symlinks=True, ignore=ignored)

    subprocess.run([REBATO.with_name("chalice"), "package", tmp_path], cwd=checkout, check=True)

    resources = json.loads((tmp_path / "sam.json").read_bytes())["Resources"].values()
    assert {each["Properties"].get("Handler") for each in resources} >= set(handlers().values())
    with zipfile.ZipFile(tmp_path / "deployment.zip") as archive:
        archive.extractall(tmp_path / "contents")
    check_imports(tmp_path / "contents")
