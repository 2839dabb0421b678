"""From a file's entries to what importing them would do."""

from collections import Counter
from dataclasses import dataclass
from typing import Any

from chalicelib.imports.entries import Entry, Target
from chalicelib.imports.findings import Finding, Tally
from chalicelib.imports.kinds import Importer
from chalicelib.imports.reading import Reading


@dataclass
class Plan:
    entries: list[Any]
    """In the file's order."""
    changes: list[Any]
    """Those to be written, in the order for that."""
    findings: list[Finding]
    tally: Tally
    cause: Finding | None


def make_plan(importer: Importer[Any], target: Target, reading: Reading) -> Plan:
    if reading.entries:
        reading.entries = importer.match(target, reading.entries, reading.findings)
        reading.require_entries()
    return plan_of(reading)


def plan_of(reading: Reading) -> Plan:
    entries, findings = reading.entries, in_order(reading.findings)
    outcomes = Counter(entry.outcome for entry in entries)
    return Plan(
        entries=sorted(entries, key=lambda entry: entry.row),
        changes=[entry for entry in entries if entry.outcome != "unchanged"],
        findings=findings,
        tally=Tally(**outcomes, skipped=len({each.row for each in findings if each.skipped})),
        cause=reading.cause,
    )


def in_order(findings: list[Finding]) -> list[Finding]:
    return sorted(dict.fromkeys(findings), key=lambda finding: finding.row or 0)


def count_refusals(tally: Tally, entries: list[Entry], refused: list[Finding]) -> None:
    """For rows that the plan counted as imported, and that failed when they were written."""
    rows = {finding.row for finding in refused}
    for entry in entries if rows else ():
        if entry.row in rows:
            tally.skipped += 1
            tally.created -= entry.outcome == "created"
            tally.updated -= entry.outcome == "updated"
