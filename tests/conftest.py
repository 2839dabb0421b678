import os
from pathlib import Path

import pytest

from tests.support.loopback import keep_to_loopback

pytest_plugins = ["tests.support.emulator", "tests.support.worlds"]

ROOT = Path(__file__).parent.parent
SHARED = Path(os.environ.get("REBATO_SHARED", ROOT.parent / "shared"))
NO_SKIPS = os.environ.get("REBATO_NO_SKIPS") == "1"

# Left to the end, one of these would keep a worker busy long after the others had finished.
LONGEST_FIRST = (
    "deployed/stack",
    "installed/test_installed.py",
    "deployed/test_race_on_dynamodb_local.py",
)

keep_to_loopback()


@pytest.fixture(scope="session")
def shared():
    """Public data and sample messages, which are kept outside the project."""

    def find(name):
        if not (SHARED / name).exists():
            pytest.skip(f"SAMPLE DATA MISSING: {name} is not in REBATO_SHARED ({SHARED})")
        return SHARED / name

    return find


# Before the tests are picked by their marks, and before xdist reads their groups.
@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    _mark_slow(items)
    places = {group: place for place, group in enumerate(LONGEST_FIRST)}
    items.sort(key=lambda item: places.get(_group_of(item), len(places)))
    for item in items:
        item.add_marker(pytest.mark.xdist_group(_group_of(item)))


def _group_of(item):
    """A file's tests share a worker, and so do all the files that build on the deployed stack."""
    path = item.path.relative_to(ROOT / "tests").as_posix()
    return "deployed/stack" if path.startswith("deployed/stack/") else path


def _mark_slow(items):
    """`make test` runs the contract and the drill on both runtimes, and the stories on one."""
    for item in items:
        folder = item.path.relative_to(ROOT / "tests").parts[0]
        is_on_aws = hasattr(item, "callspec") and item.callspec.params.get("world") == "aws"
        is_page_detail = folder == "browser" and item.path.name != "test_stories.py"
        is_long = folder in ("deployed", "installed") or is_page_detail
        if is_long or (folder == "stories" and is_on_aws):
            item.add_marker(pytest.mark.slow)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return _refuse_skip((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return _refuse_skip((yield))


def _refuse_skip(report):
    if NO_SKIPS and report.skipped:
        report.outcome, report.longrepr = "failed", f"No skip is allowed here: {report.longrepr}"
    return report


def pytest_terminal_summary(terminalreporter):
    if skipped := terminalreporter.stats.get("skipped"):
        banner = f"{len(skipped)} TESTS WERE SKIPPED, AND PROVED NOTHING; the reasons follow"
        terminalreporter.write_sep("!", banner, red=True, bold=True)
