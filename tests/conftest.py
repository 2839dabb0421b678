import os
from pathlib import Path

import pytest

from tests.support.loopback import keep_to_loopback

pytest_plugins = ["tests.support.emulator", "tests.support.worlds"]

ROOT = Path(__file__).parent.parent
SHARED = Path(os.environ.get("REBATO_SHARED", ROOT.parent / "shared"))
NO_SKIPS = os.environ.get("REBATO_NO_SKIPS") == "1"

keep_to_loopback()


@pytest.fixture(scope="session")
def shared():
    """Public data and sample messages, which are kept outside the project."""

    def find(name):
        if not (SHARED / name).exists():
            pytest.skip(f"SAMPLE DATA MISSING: {name} is not in REBATO_SHARED ({SHARED})")
        return SHARED / name

    return find


def pytest_collection_modifyitems(items):
    """`make test` runs the contract and the drill on both runtimes, and the stories on one."""
    for item in items:
        folder = item.path.parent.name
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
