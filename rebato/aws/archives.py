"""What the functions' zip and the layer's have in common: from a folder of wheels to a zip."""

import platform
import re
import shutil
import subprocess
import sys
import zipfile
from collections.abc import Iterable
from pathlib import Path

from chalicelib.core.errors import StateError

MAX_UNPACKED_BYTES = 250 * 1024 * 1024
CAN_RUN_LAMBDAS_WHEELS = (sys.platform, platform.machine()) == ("linux", "x86_64")

# Python 3.11 runs on Amazon Linux 2, and later ones on Amazon Linux 2023.
_LAMBDAS_GLIBC = (2, 26) if sys.version_info < (3, 12) else (2, 34)
_GLIBC_OF_OLD_TAGS = {"manylinux1": (2, 5), "manylinux2010": (2, 12), "manylinux2014": (2, 17)}


def check_wheels(contents: Path) -> None:
    """Chalice also takes a wheel that it compiled here, against this machine's newer glibc."""
    for described in contents.glob("*.dist-info/WHEEL"):
        tags = re.findall(r"^Tag: \S+-(\S+)$", described.read_text(), re.MULTILINE)
        if not any(_suits_lambda(each) for tag in tags for each in tag.split(".")):
            raise StateError(
                f"{described.parent.stem} is built for {', '.join(tags)}, which Lambda cannot "
                "load. It has glibc {}.{} on x86_64.".format(*_LAMBDAS_GLIBC)
            )


def _suits_lambda(platform_tag: str) -> bool:
    if match := re.fullmatch(r"manylinux_(\d+)_(\d+)_x86_64", platform_tag):
        return (int(match[1]), int(match[2])) <= _LAMBDAS_GLIBC
    return platform_tag == "any" or platform_tag.removesuffix("_x86_64") in _GLIBC_OF_OLD_TAGS


def remove(paths: Iterable[Path]) -> None:
    for path in list(paths):
        if path.is_dir():
            shutil.rmtree(path)
        else:
            path.unlink(missing_ok=True)


def compile_for(contents: Path, place_on_lambda: str) -> None:
    """Lambda's disk is read-only, so without this every cold start would compile all it imports."""
    options = ["-qq", "-j0", "--invalidation-mode=unchecked-hash"]
    paths = ["-s", str(contents), "-p", place_on_lambda, str(contents)]
    subprocess.run([sys.executable, "-m", "compileall", *options, *paths], check=False)  # noqa: S603


def files_in(folder: Path) -> list[Path]:
    return sorted(path for path in folder.rglob("*") if path.is_file())


def write_zip(contents: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        for path in files_in(contents):
            # Lambda runs as another user than the one who owns the files.
            path.chmod(0o644)
            archive.write(path, path.relative_to(contents))


def unpack(path: Path, folder: Path) -> Path:
    with zipfile.ZipFile(path) as archive:
        archive.extractall(folder)
    return folder


def unpacked_bytes(path: Path) -> int:
    with zipfile.ZipFile(path) as archive:
        return sum(each.file_size for each in archive.infolist())


def check_fits(*zips: Path) -> None:
    if (size := sum(map(unpacked_bytes, zips))) > MAX_UNPACKED_BYTES:
        raise StateError(f"The package unpacks to {size >> 20} MB; Lambda takes 250 MB.")


def run_isolated(contents: Path, code: str, *layers: Path) -> subprocess.CompletedProcess[str]:
    """With the standard library and these folders, and nothing else."""
    prelude = f"import sys; sys.path[:0] = {[str(each) for each in (contents, *layers)]!r}\n"
    command = [sys.executable, "-I", "-S", "-B", "-c", prelude + code]
    return subprocess.run(command, capture_output=True, text=True, check=False)  # noqa: S603


def cause_of(failed: subprocess.CompletedProcess[str]) -> str:
    """A library that crashes leaves no last words."""
    return failed.stderr.strip().rpartition("\n")[2] or f"it ended with status {failed.returncode}"
