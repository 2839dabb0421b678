"""The functions' zip: what Chalice packs, less what is never used, plus bytecode."""

import hashlib
import io
import shutil
import tempfile
import zipfile
from dataclasses import dataclass
from pathlib import Path

from chalice.deploy.packager import DependencyBuilder, LambdaDeploymentPackager
from chalice.utils import UI, OSUtils

from chalicelib.core.errors import StateError
from infra.compute import RUNTIME, handlers
from rebato.aws import archives
from rebato.aws.archives import MAX_UNPACKED_BYTES, run_isolated
from rebato.own_files import ROOT, shipped_file

__all__ = [
    "MAX_UNPACKED_BYTES",
    "SENDING_MODULES",
    "Package",
    "build_package",
    "check_imports",
    "run_isolated",
]

SENDING_MODULES = tuple(f"chalicelib.channels.{name}" for name in ("fcm", "twilio_sms", "sns_sms"))

_SERVICES_USED = {
    "apigatewaymanagementapi",
    "dynamodb",
    "geo-routes",
    "s3",
    "secretsmanager",
    "sns",
    "sqs",
    "sts",
}
# firebase-admin requires these for Firestore and Cloud Storage, which push does not touch.
_UNUSED = ("grpc", "grpc_status", "google/cloud")
# Texts, calls and their tokens are all under "api". The other products are most of the library.
_TWILIO_PRODUCTS_USED = {"api"}
# What the handlers load only when they first need it.
_LATE_USES = (
    "import functions.tasks, defusedxml.ElementTree",
    "import re2; assert re2.fullmatch('a+', 'aa')",
    "from openlocationcode import openlocationcode as plus; plus.decode(plus.encode(59, 24))",
    "import twilio.jwt.access_token, twilio.twiml.voice_response, twilio.rest",
    "client = twilio.rest.Client('AC', 'token'); client.messages, client.calls, client.tokens",
)


@dataclass(frozen=True)
class Package:
    path: Path
    digest: str
    """Of the sources alone, so that an unchanged app is not deployed anew."""
    unpacked_bytes: int


class _Uncompressed(OSUtils):
    """Chalice's zip is unpacked again at once, so compressing it would only cost time."""

    ZIP_DEFLATED = zipfile.ZIP_STORED


def build_package(target: Path) -> Package:
    with tempfile.TemporaryDirectory(prefix="rebato-package-") as workshop:
        packed = Path(_pack_with_chalice(Path(workshop, "project")))
        contents = archives.unpack(packed, Path(workshop, "contents"))
        archives.check_wheels(contents)
        _prune(contents)
        digest = _digest(contents)
        archives.compile_for(contents, "/var/task")
        if archives.CAN_RUN_LAMBDAS_WHEELS:
            check_imports(contents)
        archives.write_zip(contents, target)
    archives.check_fits(target)
    return Package(target, digest, archives.unpacked_bytes(target))


def _pack_with_chalice(project: Path) -> str:
    """In a project of its own, since an installed Rebato has no checkout."""
    ignored = shutil.ignore_patterns("__pycache__")
    shutil.copytree(ROOT / "chalicelib", project / "chalicelib", ignore=ignored)
    shutil.copytree(ROOT / "functions", project / "vendor" / "functions", ignore=ignored)
    shutil.copy(ROOT / "app.py", project)
    shutil.copy(shipped_file("requirements.txt"), project / "requirements.txt")
    said, system = io.StringIO(), _Uncompressed()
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
    for folder, used in (("botocore/data", _SERVICES_USED), ("twilio/rest", _TWILIO_PRODUCTS_USED)):
        parts = (contents / folder).iterdir()
        archives.remove(path for path in parts if path.is_dir() and path.name not in used)
    archives.remove(contents / name for name in _UNUSED)


def check_imports(contents: Path) -> None:
    lines = [f"import {name}" for name in ("chalicelib.aws.wiring", *SENDING_MODULES)]
    lines += ["from {} import {}".format(*each.rsplit(".", 1)) for each in handlers().values()]
    result = run_isolated(contents, "\n".join([*lines, *_LATE_USES]))
    if result.returncode:
        raise StateError(f"The package does not import: {archives.cause_of(result)}")


def _digest(contents: Path) -> str:
    digest = hashlib.sha256(RUNTIME.encode())
    for path in archives.files_in(contents):
        digest.update(f"{path.relative_to(contents)}\0".encode() + path.read_bytes())
    return digest.hexdigest()[:32]
