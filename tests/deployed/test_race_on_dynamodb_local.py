"""The race for agents, on Amazon's own DynamoDB Local."""

from tests.deployed.test_dynamodb_local import client, store  # noqa: F401
from tests.support.worlds import embedded_only
from tests.system import test_race


# The other ways to race take minutes here, and run on SQLite.
@embedded_only
def test_each_demand_gets_exactly_one_agent_and_no_agent_two(world, store, monkeypatch):  # noqa: F811
    test_race.test_each_demand_gets_exactly_one_agent_and_no_agent_two(
        world, store, "automatic", monkeypatch
    )
