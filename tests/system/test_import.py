"""`rebato import`, as an operator runs it."""

import json
import shutil
import subprocess
import sys

import pytest

from tests.imports.files import as_csv, as_geojson, as_large_xlsx
from tests.support.command import REBATO, rebato, rebato_json

CREW = "Vorname;Name;Handy\nJörg;Müller;0170 1234567\nEva;Roth;1,70123E+09\n"


@pytest.fixture(scope="module")
def new_installation(tmp_path_factory):
    folder = tmp_path_factory.mktemp("new") / "data"
    rebato_json("init", "--name", "Wehr", "--country", "DE", "--data", folder)
    return folder


@pytest.fixture
def data(tmp_path, new_installation):
    return "--data", shutil.copytree(new_installation, tmp_path / "data")


def saved(tmp_path, content):
    (tmp_path / "list").write_bytes(content)
    return tmp_path / "list"


def test_a_dry_run_needs_no_installation_and_makes_none(tmp_path):
    file = saved(tmp_path, CREW.encode())

    shown = rebato_json("import", "members", file, "--dry-run", "--country", "de", cwd=tmp_path)

    assert [(each["name"], each["phone"]) for each in shown["records"]] == [
        ("Jörg Müller", "+491701234567")
    ]
    assert (shown["imported"], shown["skipped"]) == (1, 1)
    assert shown["warnings"][0].startswith("Row 3 is skipped")
    assert list(tmp_path.iterdir()) == [file]


@pytest.mark.slow
def test_only_a_real_run_writes_and_a_second_finds_nothing_new(tmp_path, data):
    command = ("import", "members", saved(tmp_path, CREW.encode("cp1252")), *data)

    runs = [rebato_json(*command, *flags) for flags in (["--dry-run"], [], [])]

    assert [(run["created"], run["unchanged"]) for run in runs] == [(1, 0), (1, 0), (0, 1)]
    rebato_json("init", "--name", "Other", "--country", "DE", "--another", *data)
    assert "--organisation" in rebato(*command).stderr
    assert "1 new" in rebato(*command, "--organisation", "Other").stdout


@pytest.mark.slow
def test_a_file_that_gives_nothing_is_one_line_that_names_the_option(tmp_path, data):
    file = saved(tmp_path, b"Nr;Rechtswert;Hochwert\n1;4431933,54;5321356,54")

    result = rebato("import", "water", file, *data, "--json")

    assert (result.returncode, result.stdout, result.stderr.count("\n")) == (1, "", 1)
    assert "--crs" in result.stderr
    shown = rebato_json("import", "water", file, *data, "--dry-run", "--crs", "EPSG:31468")
    assert shown["records"][0]["latitude"] == pytest.approx(48.02669, abs=5e-5)


def many(kind, count):
    if kind == "members":
        rows = ([f"Mitglied {n}", f"0170 {1_000_000 + n}", f"Wache {n % 80}"] for n in range(count))
        return [["name", "phone", "station"], *rows]
    rows = ([n, f"Ort {n}", f"Weg {n}", 48 + n / 50_000, 11 + n % 97 / 100] for n in range(count))
    return [["id", "name", "address", "lat", "lon"], *rows]


def peak_kilobytes(tmp_path, data, kind, save, count):
    command = [REBATO, "import", kind, saved(tmp_path, save(many(kind, count))), *data, "--json"]
    # Through a small parent, since a child's peak counts the memory that it was forked with.
    report = "import resource; print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    script = f"import subprocess, sys; subprocess.run(sys.argv[1:], check=True); {report}"

    printed = subprocess.check_output([sys.executable, "-c", script, *command], text=True)

    shown, _, kilobytes = printed.rstrip().rpartition("\n")
    assert json.loads(shown)["created"] == count
    return int(kilobytes)


@pytest.mark.slow
@pytest.mark.parametrize(("kind", "save"), [("stations", as_geojson), ("water", as_large_xlsx)])
def test_fifty_thousand_rows_take_less_than_300_mb(tmp_path, data, kind, save):
    assert peak_kilobytes(tmp_path, data, kind, save, 50_000) < 300_000


@pytest.mark.slow
def test_a_fifth_of_the_members_take_less_than_a_fifth_of_what_300_mb_leave(
    tmp_path, data, new_installation
):
    """Members are the slowest to write, so their memory is judged by its growth."""
    idle = peak_kilobytes(tmp_path, data, "members", as_csv, 1)
    shutil.rmtree(data[1])
    shutil.copytree(new_installation, data[1])

    busy = peak_kilobytes(tmp_path, data, "members", as_csv, 10_000)

    assert idle + (busy - idle) * 5 < 300_000
