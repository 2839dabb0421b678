"""CloudFormation's own words."""

from typing import Any

Json = dict[str, Any]
Resources = dict[str, Json]


def ref(name: str) -> Json:
    return {"Ref": name}


def attribute(name: str, which: str) -> Json:
    return {"Fn::GetAtt": [name, which]}


def arn(name: str) -> Json:
    return attribute(name, "Arn")


def sub(text: str, **values: object) -> Json:
    return {"Fn::Sub": [text, values] if values else text}


def when(condition: str, then: object, otherwise: object) -> Json:
    return {"Fn::If": [condition, then, otherwise]}


def resource(kind: str, **properties: object) -> Json:
    return {"Type": f"AWS::{kind}", "Properties": properties}


def kept(definition: Json) -> Json:
    """It outlives the stack, unless the very update that made it is rolled back."""
    return definition | {"DeletionPolicy": "RetainExceptOnCreate", "UpdateReplacePolicy": "Retain"}


def allow(actions: list[str], *resources: object, **others: object) -> Json:
    return {"Effect": "Allow", "Action": actions, "Resource": list(resources), **others}


def policy(*statements: Json) -> Json:
    return {"Version": "2012-10-17", "Statement": list(statements)}
