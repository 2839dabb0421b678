"""The race for agents, on Amazon's own DynamoDB Local."""

from tests.deployed.test_dynamodb_local import client, store  # noqa: F401
from tests.system.test_race import (  # noqa: F401
    pytestmark,
    test_each_demand_gets_exactly_one_agent_and_no_agent_two,
    test_without_the_version_condition_both_checks_fail,
)
