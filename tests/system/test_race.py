"""200 demands race for 20 agents. Run it with -s to see its times and store calls."""

import json
import threading
from collections import defaultdict
from datetime import datetime
from itertools import pairwise

import pytest

from chalicelib.demands import assigning
from tests.support.race import CarelessStore, race_on
from tests.support.worlds import embedded_only

pytestmark = [pytest.mark.slow, embedded_only]


@pytest.fixture
def store(world):
    return world.runtime.store


def partner_in(kind, body):
    if kind == "agent":
        return body["demand_id"]
    return None if body["state"] == "ended" else body["agent_id"]


def faults_in_commits(commits):
    """Replays each record's writes in the order of their versions."""
    writes = [(item, number) for number, items in enumerate(commits) for item in items]
    partners, steps, faults = {}, {"agent": set(), "demand": set()}, []
    for item, number in sorted(writes, key=lambda write: write[0].version):
        body = json.loads(item.body)
        own, before, after = body["id"], partners.get(body["id"]), partner_in(item.kind, body)
        partners[own] = after
        if before and after and before != after:
            faults.append(f"one {item.kind} had two at once")
        elif before != after:
            steps[item.kind].add((number, frozenset({own, before or after}), bool(after)))
    return faults + ["only one of a pair was changed"] * len(steps["agent"] ^ steps["demand"])


def faults_in_history(race):
    spells, faults = defaultdict(list), []
    for demand_id in race.asked:
        entries = race.centre.admin.get(f"/v1/demands/{demand_id}/history")["items"][::-1]
        if (answers := [each["what"] for each in entries].count("answered")) != 1:
            faults.append(f"a demand was answered {answers} times")
        since = {}
        for entry in entries:
            agent, at = entry["by"] or "".join(entry["about"]), datetime.fromisoformat(entry["at"])
            if entry["what"] in ("offered", "answered"):
                since.setdefault(agent, at)
            elif entry["what"] in ("returned", "ended") and agent in since:
                spells[agent].append((since.pop(agent), at))
        faults += ["a demand never left its agent"] * len(since)
    for own in spells.values():
        faults += ["an agent held two" for a, b in pairwise(sorted(own)) if b[0] < a[1]]
    return faults


@pytest.mark.parametrize("assignment", ["automatic", "picked"])
def test_each_demand_gets_exactly_one_agent_and_no_agent_two(world, store, assignment, monkeypatch):
    # One process's assigners take turns. These run as if in three, like functions on AWS.
    monkeypatch.setattr(assigning, "_turns", defaultdict(lambda: threading.Semaphore(3)))
    with race_on(store, world, assignment) as race:
        print(f"\n{assignment}: {race.seconds:.1f} s, store calls {race.calls}")  # noqa: T201

        assert len(set(race.asked)) == 200
        assert sorted(demand_id for demand_id, _ in race.answers) == sorted(race.asked)
        assert faults_in_commits(race.store.commits) == []
        assert faults_in_history(race) == []
        assert race.calls.get("conflict"), "nothing raced"
        assert race.centre.admin.get("/v1/desk")["demands"] == []
        health = race.centre.admin.get("/v1/health")
        assert (health["faults"], race.centre.admin.get("/v1/status")["failed_jobs"]) == (0, [])


def test_without_the_version_condition_both_checks_fail(world, store):
    with race_on(CarelessStore(store), world, "picked", demands=12) as race:
        assert "one demand had two at once" in faults_in_commits(race.store.commits)
        assert any("was answered" in each and " 0 " not in each for each in faults_in_history(race))
