"""The layer of heavy libraries, for the functions that read messages and files."""

import hashlib
import tempfile
from pathlib import Path

from chalice.deploy.packager import DependencyBuilder, MissingDependencyError
from chalice.utils import OSUtils

from chalicelib.core.errors import StateError
from infra.compute import RUNTIME
from rebato.aws import archives
from rebato.own_files import shipped_file

FOLDER = "python"
"""Where Lambda looks for a layer's modules."""

_REQUIREMENTS = "requirements-reading.txt"
_UNUSED = (
    "**/tests",
    "**/*.pyi",
    "**/*.pyx",
    "**/*.pxd",
    "numpy/**/*.a",
    "numpy/_core/_simd.*",
    "numpy/_core/include",
    "numpy/distutils",
    "numpy/f2py",
    # It falls back on the same code without these instructions.
    "rapidfuzz/**/*_avx2.*",
)


def layer_digest() -> str:
    """Of what goes in and how, so that an unchanged layer is known without building it."""
    recipe = (shipped_file(_REQUIREMENTS), Path(__file__), Path(archives.__file__))
    content = b"\0".join([RUNTIME.encode(), *(path.read_bytes() for path in recipe)])
    return hashlib.sha256(content).hexdigest()[:32]


def build_layer(target: Path) -> None:
    with tempfile.TemporaryDirectory(prefix="rebato-layer-") as workshop:
        contents = Path(workshop, "layer", FOLDER)
        _install(shipped_file(_REQUIREMENTS), contents)
        archives.check_wheels(contents)
        for pattern in _UNUSED:
            archives.remove(contents.glob(pattern))
        archives.compile_for(contents, f"/opt/{FOLDER}")
        archives.write_zip(contents.parent, target)


def _install(requirements: Path, contents: Path) -> None:
    abi = RUNTIME.replace("python", "cp").replace(".", "")
    builder = DependencyBuilder(OSUtils())
    try:
        builder.build_site_packages(abi, str(requirements), str(contents))
    except MissingDependencyError as error:
        names = ", ".join(sorted(each.identifier for each in error.missing))
        raise StateError(f"There is no wheel for Lambda of {names}.") from error
    except Exception as error:
        raise StateError(f"The layer's libraries could not be fetched: {error}") from error


def check_pair(package: Path, layer: Path) -> None:
    """Tries the two zips as Lambda will lay them out."""
    archives.check_fits(package, layer)
    if archives.CAN_RUN_LAMBDAS_WHEELS:
        with tempfile.TemporaryDirectory(prefix="rebato-trial-") as folder:
            contents = archives.unpack(package, Path(folder, "task"))
            check_works(contents, archives.unpack(layer, Path(folder, "opt")) / FOLDER)


def check_works(contents: Path, libraries: Path) -> None:
    trial = Path(__file__).with_name("layer_trial.py").read_text()
    result = archives.run_isolated(contents, trial, libraries)
    if result.returncode:
        raise StateError(f"The layer does not work: {archives.cause_of(result)}")
