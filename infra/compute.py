"""One Lambda function, role and log group for each handler of the Chalice app."""

import sys
from typing import Any

from app import app
from chalicelib.core.ports import Lane
from infra.addresses import Addresses
from infra.cfn import Json, Resources, allow, arn, policy, ref, resource, sub, when
from infra.roles import DEAD_LETTER_QUEUES, NEEDS

# The zip holds wheels and bytecode for the Python that builds it.
RUNTIME = f"python{sys.version_info.major}.{sys.version_info.minor}"


def handlers() -> dict[str, str]:
    others: list[Any] = [
        *app.pure_lambda_functions,
        *app.event_sources,
        *app.websocket_handlers.values(),
    ]
    return {"api": "app.app"} | {each.name: each.handler_string for each in others}


def function_id(name: str) -> str:
    return f"{name.title()}Function"


def invocation_uri(name: str) -> Json:
    """Spelt out, since the functions' settings hold the APIs' addresses: a Ref would be a cycle."""
    return sub(
        "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/"
        "arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:"
        f"${{AWS::StackName}}-{name}/invocations"
    )


def may_invoke(name: str, service: str, **source: object) -> Json:
    return resource(
        "Lambda::Permission",
        FunctionName=ref(function_id(name)),
        Action="lambda:InvokeFunction",
        Principal=f"{service}.amazonaws.com",
        **source,
    )


def compute(addresses: Addresses) -> Resources:
    resources = {
        "HeavyLibraries": resource(
            "Lambda::LayerVersion",
            LayerName=sub("${AWS::StackName}-reading"),
            Content={"S3Bucket": ref("CodeBucket"), "S3Key": ref("LayerKey")},
            CompatibleRuntimes=[RUNTIME],
        )
    }
    for name, handler in handlers().items():
        needs, title = NEEDS[name], name.title()
        grants = [
            *needs.grants,
            allow(["logs:CreateLogStream", "logs:PutLogEvents"], arn(f"{title}Logs")),
        ]
        if needs.reads_secret:
            grants.append(allow(["secretsmanager:GetSecretValue"], ref("Secret")))
        resources[f"{title}Logs"] = resource(
            "Logs::LogGroup",
            LogGroupName=sub(f"/aws/lambda/${{AWS::StackName}}-{name}"),
            RetentionInDays=ref("LogRetentionDays"),
        )
        resources[f"{title}Role"] = _role(grants)
        resources[function_id(name)] = resource(
            "Lambda::Function",
            FunctionName=sub(f"${{AWS::StackName}}-{name}"),
            Handler=handler,
            Runtime=RUNTIME,
            Architectures=["x86_64"],
            Code={"S3Bucket": ref("CodeBucket"), "S3Key": ref("CodeKey")},
            Role=arn(f"{title}Role"),
            MemorySize=needs.memory_mb,
            Timeout=needs.timeout_seconds,
            RecursiveLoop="Allow" if needs.may_loop else "Terminate",
            Environment={"Variables": _environment(name, addresses)},
            **({"Layers": [ref("HeavyLibraries")]} if needs.has_layer else {}),
        )
    return resources


def _role(grants: list[Json]) -> Json:
    lambda_may_assume = {
        "Effect": "Allow",
        "Principal": {"Service": "lambda.amazonaws.com"},
        "Action": "sts:AssumeRole",
    }
    return resource(
        "IAM::Role",
        AssumeRolePolicyDocument=policy(lambda_may_assume),
        Policies=[{"PolicyName": "rebato", "PolicyDocument": policy(*grants)}],
    )


def _environment(name: str, addresses: Addresses) -> Json:
    needs = NEEDS[name]
    variables = {
        "REBATO_TABLE": ref("Table"),
        "REBATO_BUCKET": ref("FilesBucket"),
        **{f"REBATO_{lane.upper()}_QUEUE_URL": ref(f"{lane.title()}Queue") for lane in Lane},
        "REBATO_EVENTS_TOPIC": ref("EventsTopic"),
        "REBATO_PUBLIC_URL": addresses.public,
        "REBATO_SOCKET_URL": addresses.socket,
        "REBATO_MAIL_DOMAIN": when("HasMail", ref("MailDomain"), "mail-is-not-set-up.invalid"),
        "REBATO_METRICS_NAME": ref("AWS::StackName"),
        "REBATO_SENDS": "yes" if needs.sends else "no",
    }
    if needs.reads_secret:
        # A function reads the secret once, so a new version has to restart it.
        variables |= {"REBATO_SECRET": ref("Secret"), "SECRET_VERSION": ref("SecretVersion")}
    if name == "api":
        variables["REBATO_EDGE_TOKEN"] = ref("AWS::StackId")
        variables["REBATO_DEAD_LETTER_URLS"] = {
            "Fn::Join": [" ", list(map(ref, DEAD_LETTER_QUEUES))]
        }
    return variables
