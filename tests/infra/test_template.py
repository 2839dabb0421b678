import json
import re
from types import SimpleNamespace

import boto3
import httpx
import pytest

from app import app
from chalicelib.aws.clients import S3_CONFIG
from chalicelib.aws.s3 import S3Files
from chalicelib.core.job_runner import LEASE
from functions.http.guards import SOURCE
from functions.http.routes import Route, Routes, View
from infra.alarms import ALARMS
from infra.apis import rest_api
from infra.compute import handlers
from infra.roles import NEEDS
from infra.storage import NEVER_REPLACED
from infra.template import SES_TYPES, foundation_template, template
from rebato.aws.site import runbook_page
from tests.support.command import rebato

TEMPLATE = template()
RESOURCES = TEMPLATE["Resources"]


def of_type(kind):
    return {
        name: each["Properties"]
        for name, each in RESOURCES.items()
        if each["Type"] == f"AWS::{kind}"
    }


def test_the_command_prints_the_template_without_credentials_or_a_data_folder(tmp_path):
    bare = dict.fromkeys(("AWS_ACCESS_KEY_ID", "AWS_SECRET_ACCESS_KEY", "AWS_DEFAULT_REGION"), "")

    assert json.loads(rebato("template", env=bare, cwd=tmp_path).stdout) == TEMPLATE


def test_every_handler_and_route_of_the_app_is_deployed():
    paths = RESOURCES["RestApi"]["Properties"]["Body"]["paths"]

    assert NEEDS.keys() == handlers().keys()
    assert {(path, method.upper()) for path in paths for method in paths[path]} == {
        (path, method) for path in app.routes for method in app.routes[path]
    }


def test_sibling_routes_name_their_variable_alike_as_api_gateway_demands():
    names = {}
    for path in app.routes:
        for variable in re.finditer(r"{\w+}", path):
            assert names.setdefault(path[: variable.start()], variable[0]) == variable[0]


def test_what_holds_data_is_private_encrypted_and_outlives_the_stack():
    table = RESOURCES["Table"]["Properties"]

    assert {*of_type("S3::Bucket"), *of_type("DynamoDB::Table")} <= set(NEVER_REPLACED)
    assert {RESOURCES[name]["UpdateReplacePolicy"] for name in NEVER_REPLACED} == {"Retain"}
    assert table["DeletionProtectionEnabled"]
    assert table["PointInTimeRecoverySpecification"]["PointInTimeRecoveryEnabled"]
    for bucket in of_type("S3::Bucket").values():
        assert list(bucket["PublicAccessBlockConfiguration"].values()) == [True] * 4
        assert bucket["BucketEncryption"]


def test_the_first_state_is_part_of_the_whole_and_so_is_never_changed_by_it():
    assert foundation_template()["Resources"].items() <= RESOURCES.items()


@pytest.mark.parametrize("lane", ["Urgent", "Reading", "Routine"])
def test_a_job_ends_before_its_lease_and_its_message_returns_soon_after(lane):
    mapping, queue = (RESOURCES[f"{lane}{part}"]["Properties"] for part in ("Mapping", "Queue"))
    function = RESOURCES[mapping["FunctionName"]["Ref"]]["Properties"]

    assert function["Timeout"] < queue["VisibilityTimeout"] <= LEASE.total_seconds()
    assert (mapping["BatchSize"], function["RecursiveLoop"]) == (1, "Allow")
    assert queue["RedrivePolicy"]["maxReceiveCount"] >= 5


def test_every_mapping_takes_partial_failures_and_the_stream_cannot_stall():
    mappings = of_type("Lambda::EventSourceMapping")

    for mapping in mappings.values():
        assert mapping["FunctionResponseTypes"] == ["ReportBatchItemFailures"]
    assert mappings["StreamMapping"]["MaximumRetryAttempts"] < 10
    assert mappings["StreamMapping"]["StartingPosition"] == "TRIM_HORIZON"


def test_no_role_has_a_wildcard_or_may_scan():
    for role in of_type("IAM::Role").values():
        for statement in role["Policies"][0]["PolicyDocument"]["Statement"]:
            assert not [each for each in statement["Action"] if "*" in each or "Scan" in each]
            assert "*" not in statement.get("Resource", [])


def test_only_the_functions_that_read_get_the_heavy_libraries():
    functions = of_type("Lambda::Function")

    having = {name.removesuffix("Function") for name in functions if "Layers" in functions[name]}

    assert having == {"Api", "Mail", "Reading", "Routine"}


def test_a_role_that_reads_files_can_tell_that_one_is_missing():
    roles = {name: json.dumps(role) for name, role in of_type("IAM::Role").items()}

    reading = {name for name in roles if re.search("/(imports|boundaries|rooms)/", roles[name])}

    assert reading == {name for name in roles if "s3:ListBucket" in roles[name]} != set()


@pytest.mark.parametrize("region", ["us-east-1", "eu-west-1", "eu-south-2"])
def test_the_pages_may_reach_the_host_and_send_the_headers_that_boto3_signs(region, monkeypatch):
    # Signing an address calls nothing.
    monkeypatch.delenv("AWS_ENDPOINT_URL", raising=False)
    client = boto3.client("s3", region, config=S3_CONFIG)
    files = S3Files(client, "rebato-files")
    upload = httpx.URL(files.upload_address("rooms/a/b", "image/png", 5))
    download = httpx.URL(files.download_address("rooms/a/b", "image/png"))
    headers = RESOURCES["SecurityHeaders"]["Properties"]["ResponseHeadersPolicyConfig"]
    policy = headers["SecurityHeadersConfig"]["ContentSecurityPolicy"]["ContentSecurityPolicy"]
    names = {
        "FilesBucket": "rebato-files",
        "AWS::Region": region,
        "AWS::URLSuffix": "amazonaws.com",
    }
    filled = re.sub(r"\${(.+?)}", lambda name: names.get(name[1], ""), policy["Fn::Sub"])
    sources = {kind: rest for kind, *rest in map(str.split, filled.split(";"))}
    [cors] = RESOURCES["FilesBucket"]["Properties"]["CorsConfiguration"]["CorsRules"]

    assert f"https://{upload.host}" in sources["connect-src"]
    assert f"https://{download.host}" in set(sources["img-src"]) & set(sources["media-src"])
    signed = set(upload.params["X-Amz-SignedHeaders"].split(";"))
    assert signed == {"content-length", "content-type", "host", "if-none-match"}
    assert signed - set(cors["AllowedHeaders"]) == {"content-length", "host"}


def test_a_type_that_a_route_newly_takes_as_bytes_is_binary_and_is_published(monkeypatch):
    def taking(*types):
        route = Route("POST", "/v1/scan", taking, SOURCE, 200, None, takes=types)
        entry = SimpleNamespace(view_function=View(Routes(__name__), route))
        monkeypatch.setitem(app.routes, route.path, {"POST": entry})
        return rest_api()

    before = taking()
    after = taking("image/tiff", "application/json", "application/x-www-form-urlencoded")

    old, new = (each["RestApi"]["Properties"] for each in (before, after))
    assert set(new["BinaryMediaTypes"]) - set(old["BinaryMediaTypes"]) == {"image/tiff"}
    assert new["Body"]["x-amazon-apigateway-binary-media-types"] == new["BinaryMediaTypes"]
    assert len(after.keys() - before.keys()) == 1


def test_every_alarm_alerts_and_links_an_entry_that_the_runbook_has():
    page, alarms = runbook_page(), of_type("CloudWatch::Alarm")

    assert len(alarms) == sum(len(alarm.watches) for alarm in ALARMS)
    for alarm in alarms.values():
        anchor = alarm["AlarmDescription"]["Fn::Sub"][0].partition("/runbook/#")[2]
        assert f'<h2 id="{anchor}">' in page
        assert alarm["AlarmActions"] == [{"Ref": "AlertsTopic"}]


def test_a_stack_without_mail_names_no_type_that_a_region_may_lack():
    assert "AWS::SES" not in json.dumps(template(with_ses=False))


def test_an_emulator_gets_the_real_template_but_for_ses_and_two_addresses():
    adapted = template("http://127.0.0.1:1")["Resources"]

    assert {RESOURCES[name]["Type"] for name in RESOURCES.keys() - adapted} == set(SES_TYPES)
    different = {
        key
        for name, each in adapted.items()
        for key, value in each["Properties"].items()
        if value != RESOURCES[name]["Properties"][key]
    }
    assert different == {"Environment", "AlarmDescription"}
