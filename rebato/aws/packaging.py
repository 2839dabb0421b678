"""The functions' zip: what Chalice packs, less what is never used, plus bytecode."""

import hashlib
import io
import platform
import shutil
import subprocess
import sys
import tempfile
import zipfile
from dataclasses import dataclass
from pathlib import Path

from chalice.deploy.packager import DependencyBuilder, LambdaDeploymentPackager
from chalice.utils import UI, OSUtils

from chalicelib.core.errors import StateError
from infra.compute import RUNTIME, handlers
from rebato.own_files import ROOT, shipped_file

MAX_UNPACKED_BYTES = 250 * 1024 * 1024
SENDING_MODULES = tuple(f"chalicelib.channels.{name}" for name in ("fcm", "twilio_sms", "sns_sms"))

_SERVICES_USED = {
    "apigatewaymanagementapi",
    "dynamodb",
    "s3",
    "secretsmanager",
    "sns",
    "sqs",
    "sts",
}
# firebase-admin requires these for Firestore and Cloud Storage, which push does not touch.
_UNUSED = ("grpc", "grpc_status", "google/cloud")


@dataclass(frozen=True)
class Package:
    path: Path
    digest: str
    """Of the sources alone, so that an unchanged app is not deployed anew."""
    unpacked_bytes: int


def build_package(target: Path) -> Package:
    with tempfile.TemporaryDirectory(prefix="rebato-package-") as workshop:
        contents = Path(workshop, "contents")
        with zipfile.ZipFile(_pack_with_chalice(Path(workshop, "project"))) as packed:
            packed.extractall(contents)
        _prune(contents)
        digest = _digest(contents)
        _compile(contents)
        if (sys.platform, platform.machine()) == ("linux", "x86_64"):
            check_imports(contents)
        files = _files_in(contents)
        size = sum(path.stat().st_size for path in files)
        if size > MAX_UNPACKED_BYTES:
            raise StateError(f"The package unpacks to {size >> 20} MB; Lambda takes 250 MB.")
        target.parent.mkdir(parents=True, exist_ok=True)
        with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
            for path in files:
                # Lambda runs as another user than the one who owns the files.
                path.chmod(0o644)
                archive.write(path, path.relative_to(contents))
    return Package(target, digest, size)


def _pack_with_chalice(project: Path) -> str:
    """In a project of its own, since an installed Rebato has no checkout."""
    ignored = shutil.ignore_patterns("__pycache__")
    shutil.copytree(ROOT / "chalicelib", project / "chalicelib", ignore=ignored)
    shutil.copytree(ROOT / "functions", project / "vendor" / "functions", ignore=ignored)
    shutil.copy(ROOT / "app.py", project)
    shutil.copy(shipped_file("requirements.txt"), project / "requirements.txt")
    said, system = io.StringIO(), OSUtils()
    packager = LambdaDeploymentPackager(system, DependencyBuilder(system), UI(said, said))
    try:
        packed = packager.create_deployment_package(str(project), RUNTIME)
    except Exception as error:
        raise StateError(f"The dependencies could not be fetched: {error}") from error
    # Chalice only warns of a dependency that has no wheel for Lambda, and packs the rest.
    if "Could not install dependencies" in said.getvalue():
        raise StateError(said.getvalue())
    return packed


def _prune(contents: Path) -> None:
    described = (contents / "botocore" / "data").iterdir()
    unused = [path for path in described if path.is_dir() and path.name not in _SERVICES_USED]
    for path in [*unused, *(contents / name for name in _UNUSED)]:
        shutil.rmtree(path, ignore_errors=True)


def _compile(contents: Path) -> None:
    """Lambda's disk is read-only, so without this every cold start would compile all it imports."""
    options = [
        "-qq",
        "-j0",
        "--invalidation-mode=unchecked-hash",
        "-s",
        str(contents),
        "-p/var/task",
    ]
    subprocess.run([sys.executable, "-m", "compileall", *options, contents], check=False)  # noqa: S603


def run_isolated(contents: Path, code: str) -> subprocess.CompletedProcess[str]:
    """With the standard library and the package's contents, and nothing else."""
    prelude = f"import sys; sys.path.insert(0, {str(contents)!r})\n"
    command = [sys.executable, "-I", "-S", "-B", "-c", prelude + code]
    return subprocess.run(command, capture_output=True, text=True, check=False)  # noqa: S603


def check_imports(contents: Path) -> None:
    lines = [f"import {name}" for name in ("chalicelib.aws.wiring", *SENDING_MODULES)]
    lines += ["from {} import {}".format(*each.rsplit(".", 1)) for each in handlers().values()]
    result = run_isolated(contents, "\n".join(lines))
    if result.returncode:
        raise StateError(f"The package does not import: {result.stderr.splitlines()[-1]}")


def _files_in(folder: Path) -> list[Path]:
    return sorted(path for path in folder.rglob("*") if path.is_file())


def _digest(contents: Path) -> str:
    digest = hashlib.sha256(RUNTIME.encode())
    for path in _files_in(contents):
        digest.update(f"{path.relative_to(contents)}\0".encode() + path.read_bytes())
    return digest.hexdigest()[:32]
