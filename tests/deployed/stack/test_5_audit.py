"""What the functions did in the files before this one, and what the stack shows outside."""

import json

import boto3
import httpx

from infra.compute import handlers
from rebato.aws.stack import Stack
from tests.deployed.stack.conftest import STACK, physical_ids
from tests.deployed.stack.permissions import is_granted, needs
from tests.support.command import rebato


def test_every_call_that_the_functions_made_is_allowed_by_their_roles(cloud):
    iam, functions = boto3.client("iam"), boto3.client("lambda")

    def statements_of(function):
        role = functions.get_function_configuration(FunctionName=function)["Role"].split("/")[-1]
        return iam.get_role_policy(RoleName=role, PolicyName="rebato")["PolicyDocument"][
            "Statement"
        ]

    needed = {(call["function"], *need) for call in cloud.calls() for need in needs(call)}
    roles = {f"{STACK}-{name}": statements_of(f"{STACK}-{name}") for name in handlers()}

    assert {function for function, *_ in needed} == set(roles)
    assert [each for each in needed if not is_granted(roles[each[0]], *each[1:])] == []
    for function, *need in needed:
        if function.endswith("api"):
            assert not is_granted(roles[f"{STACK}-relay"], *need) or need[0] == "sqs:SendMessage"
    # These reach S3 from a browser, or only after the retention.
    recording = f"arn:aws:s3:::{physical_ids('FilesBucket')[0]}/rooms/a/b"
    assert {
        action: {
            name
            for name in handlers()
            if is_granted(roles[f"{STACK}-{name}"], f"s3:{action}Object", recording)
        }
        for action in ("Put", "Get", "Delete")
    } == {"Put": {"api"}, "Get": {"api", "message"}, "Delete": {"routine"}}


def test_the_heavy_libraries_came_from_the_layer_and_never_into_the_fanout_function(cloud):
    loaded = {
        (call["function"].removeprefix(f"{STACK}-"), library, path)
        for call in cloud.calls()
        for library, path in call["libraries"].items()
    }

    used = {(function, library) for function, library, _ in loaded}
    assert used >= {("routine", "openpyxl"), ("routine", "pyproj"), ("api", "shapely")}
    assert used >= {(function, "pyproj") for function in ("api", "mail", "reading")}
    assert "fanout" not in dict(used)
    assert [path for *_, path in loaded if "/layer_0/python/" not in path] == []


def test_cloudfront_serves_the_pages_and_the_runbook_with_security_headers(cloud):
    outputs, s3 = Stack(STACK).outputs(), boto3.client("s3")
    host, bucket = outputs["CloudFrontHost"], outputs["PagesBucket"]
    # The emulator's CloudFront reaches S3 without TLS, which the bucket rightly denies.
    policy = json.loads(s3.get_bucket_policy(Bucket=bucket)["Policy"])
    policy["Statement"] = [each for each in policy["Statement"] if each["Effect"] == "Allow"]
    s3.put_bucket_policy(Bucket=bucket, Policy=json.dumps(policy))

    def get(path):
        return httpx.get(cloud.url + path, headers={"Host": host, "X-Forwarded-Proto": "https"})

    assert get("/").headers["location"] == "/console/"
    for path in ("/console/", "/crew/", "/help/", "/runbook/"):
        page = get(path)
        assert (page.status_code, page.headers["content-type"]) == (200, "text/html")
        assert "default-src 'self'" in page.headers["content-security-policy"]
    assert (
        f"https://{physical_ids('FilesBucket')[0]}.s3." in page.headers["content-security-policy"]
    )
    assert get("/demo/").status_code in (403, 404)


def test_the_doctor_reaches_the_stack():
    findings = json.loads(rebato("doctor", "--stack", STACK, "--json").stdout)["findings"]

    levels = {finding["check"]: finding["level"] for finding in findings}
    assert (levels["stack"], levels["heartbeat"], levels["alerts"]) == ("ok", "ok", "problem")
