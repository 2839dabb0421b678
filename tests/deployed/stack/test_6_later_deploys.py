"""Deploying again, updates that are refused, and a move to another stack."""

import json
from functools import partial

import httpx
import pytest
from click.testing import CliRunner

from chalicelib.core.errors import StateError
from infra.storage import NEVER_REPLACED
from infra.template import template
from rebato.aws import deployment
from rebato.aws.archives import unpacked_bytes
from rebato.aws.deployment import Deployment
from rebato.aws.packaging import Package
from rebato.aws.stack import Stack
from rebato.client import Api
from rebato.commands.deploy import deploy
from tests.deployed.stack.conftest import STACK, download, physical_ids
from tests.support.brigade import PASSWORD
from tests.support.command import rebato, rebato_json


def test_deploying_again_changes_the_stack_in_place_and_keeps_its_data(admin):
    before = physical_ids(*NEVER_REPLACED, "HeavyLibraries")

    result = rebato("deploy", "--alert-email", "chief@brigade.example", "--json")

    again = json.loads(result.stdout)
    assert "Building the functions" in result.stderr
    assert "Building the layer" not in result.stderr
    assert (again["changed"], again["invitation_url"]) == (True, None)
    assert physical_ids(*NEVER_REPLACED, "HeavyLibraries") == before
    providers = admin.get("/v1/status")["providers"]
    assert {each["readiness"] for each in providers} == {"stand_in"}


def test_settings_that_lack_the_stacks_providers_are_refused(tmp_path):
    (tmp_path / "settings.env").touch(mode=0o600)

    result = rebato("deploy", "--settings", tmp_path / "settings.env")

    assert "lacks the stack's fcm, twilio, sns" in result.stderr
    assert Stack(STACK).runtime().settings.twilio


def test_a_template_that_would_replace_the_table_is_refused(cloud, admin):
    stack, wanted = Stack(STACK), template(cloud.url)
    wanted["Resources"]["Table"]["Properties"]["TableName"] = "another"
    url = Deployment(stack, print).upload("templates/bad.json", json.dumps(wanted).encode())

    with pytest.raises(StateError, match="would replace Table"):
        stack.update(url, stack.parameters(), print)

    assert admin.get("/v1/me")["member"]["login"] == "admin"


@pytest.fixture
def deploy_without_building(monkeypatch):
    """The command in this process, with the zips that it has built for the first stack."""

    def built_package(target):
        download("CodeKey", target)
        return Package(target, "as-before", unpacked_bytes(target))

    def run(*arguments):
        result = CliRunner().invoke(deploy, [*arguments, "--json"], catch_exceptions=False)
        assert result.exit_code == 0, result.stderr
        return json.loads(result.stdout)

    monkeypatch.setattr(deployment, "build_package", built_package)
    monkeypatch.setattr(deployment, "build_layer", partial(download, "LayerKey"))
    return run


def test_a_brigade_moves_from_one_machine_to_a_new_stack_and_back(
    deploy_without_building, tmp_path
):
    created = rebato_json("init", "--name", "Kiisa", "--country", "EE", "--data", tmp_path / "a")
    there = rebato_json("backup", tmp_path / "there.zip", "--data", tmp_path / "a")
    moved = deploy_without_building("--stack", "moved", "--empty")

    rebato_json("restore", there["path"], "--stack", "moved")

    with httpx.Client(base_url=moved["console_url"].removesuffix("console/"), timeout=60) as http:
        admin = Api(http).join(created["invitation_url"], "kiisa", PASSWORD)
        assert admin.get("/v1/me")["organisation"]["name"] == "Kiisa"
    back = rebato_json("backup", tmp_path / "back.zip", "--stack", "moved")
    assert rebato_json("restore", back["path"], "--data", tmp_path / "b")["organisations"] == [
        "Kiisa"
    ]
    assert "real messages" in rebato("drill", "--stack", "moved").stderr
