"""One CloudFormation stack: reading it, and changing it without ever replacing its data."""

import json
import re
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import boto3
from botocore.exceptions import BotoCoreError, ClientError, NoCredentialsError, NoRegionError

from chalicelib.aws.wiring import aws_runtime
from chalicelib.core.errors import InvalidError, NotFoundError, StateError, UnavailableError
from chalicelib.core.ids import new_id
from chalicelib.core.runtime import Runtime
from infra.storage import NEVER_REPLACED

Progress = Callable[[str], None]

_POLL_SECONDS = 2
_NO_CHANGES = ("didn't contain changes", "No updates are to be performed")
_PROTECTION = {
    "Statement": [
        {"Effect": "Allow", "Action": "Update:*", "Principal": "*", "Resource": "*"},
        {
            "Effect": "Deny",
            "Action": ["Update:Replace", "Update:Delete"],
            "Principal": "*",
            "Resource": [f"LogicalResourceId/{name}" for name in NEVER_REPLACED],
        },
    ]
}


@contextmanager
def aws_errors_explained() -> Iterator[None]:
    try:
        yield
    except NoRegionError:
        raise UnavailableError("No AWS region is set. Set AWS_DEFAULT_REGION.") from None
    except NoCredentialsError:
        raise UnavailableError("No AWS credentials were found. Set AWS_PROFILE.") from None
    except (BotoCoreError, ClientError) as error:
        raise UnavailableError(f"AWS: {error}") from error


class Stack:
    def __init__(self, name: str) -> None:
        # Function names add to it, and may have 64 characters.
        if not re.fullmatch(r"[a-zA-Z][a-zA-Z0-9-]{0,39}", name):
            raise InvalidError("must be up to 40 letters, digits or hyphens", field="--stack")
        self.name = name
        self.session = boto3.Session()
        self._cloudformation = self.session.client("cloudformation")

    @property
    def emulator_url(self) -> str | None:
        url = self._cloudformation.meta.endpoint_url
        return url if re.match(r"https?://(127\.0\.0\.1|localhost)[:/]", url) else None

    def describe(self) -> dict[str, Any]:
        """Empty if there is no such stack."""
        try:
            return dict(self._cloudformation.describe_stacks(StackName=self.name)["Stacks"][0])
        except ClientError as error:
            if "does not exist" in str(error):
                return {}
            raise

    def outputs(self) -> dict[str, str]:
        return {
            each["OutputKey"]: each["OutputValue"] for each in self.describe().get("Outputs", [])
        }

    def parameters(self) -> dict[str, str]:
        given = self.describe().get("Parameters", [])
        return {each["ParameterKey"]: each["ParameterValue"] for each in given}

    def runtime(self) -> Runtime:
        """The ports that the stack's own API function has, with the operator's credentials."""
        if "PublicUrl" not in self.outputs():
            raise NotFoundError(f"No stack {self.name} is deployed in {self.session.region_name}.")
        function = self.session.client("lambda").get_function_configuration(
            FunctionName=f"{self.name}-api"
        )
        overrides = {"REBATO_METRICS_NAME": "", "REBATO_SENDS": "yes"}
        return aws_runtime(function["Environment"]["Variables"] | overrides, self.session)

    def create(self, template: dict[str, Any], progress: Progress) -> None:
        self._cloudformation.create_stack(
            StackName=self.name, TemplateBody=json.dumps(template), OnFailure="DELETE"
        )
        self._follow(set(), "CREATE_COMPLETE", progress)

    def update(self, template_url: str, parameters: dict[str, str], progress: Progress) -> bool:
        """Returns whether anything had to change."""
        change_set = self._cloudformation.create_change_set(
            StackName=self.name,
            ChangeSetName=f"rebato-{new_id()}",
            TemplateURL=template_url,
            Parameters=[{"ParameterKey": k, "ParameterValue": v} for k, v in parameters.items()],
            Capabilities=["CAPABILITY_IAM"],
        )["Id"]
        changes = self._changes_of(change_set)
        doomed = [change["LogicalResourceId"] for change in changes if _would_lose_data(change)]
        if doomed or not changes:
            self._cloudformation.delete_change_set(ChangeSetName=change_set)
        if doomed:
            raise StateError(f"This would replace {', '.join(doomed)}, so nothing was changed.")
        if changes:
            seen = {event["EventId"] for event in self._events()}
            self._cloudformation.execute_change_set(ChangeSetName=change_set)
            self._follow(seen, "UPDATE_COMPLETE", progress)
        # It also binds anyone who updates the stack by hand.
        self._cloudformation.set_stack_policy(
            StackName=self.name, StackPolicyBody=json.dumps(_PROTECTION)
        )
        return bool(changes)

    def _changes_of(self, change_set: str) -> list[Any]:
        while True:
            pages = self._cloudformation.get_paginator("describe_change_set")
            described = list(pages.paginate(ChangeSetName=change_set))
            status, reason = described[0]["Status"], described[0].get("StatusReason", "")
            if status == "FAILED" and not any(words in reason for words in _NO_CHANGES):
                raise StateError(f"CloudFormation refused the template: {reason}")
            if status in ("FAILED", "CREATE_COMPLETE"):
                return [c["ResourceChange"] for page in described for c in page.get("Changes", [])]
            time.sleep(_POLL_SECONDS)

    def _events(self, stack_id: str = "") -> list[Any]:
        """The newest page, oldest first."""
        events = self._cloudformation.describe_stack_events(StackName=stack_id or self.name)
        return events["StackEvents"][::-1]

    def _follow(self, seen: set[str], wanted: str, progress: Progress) -> None:
        """By the stack's own last event, as its status may still be that of the update before."""
        stack_id, causes = self.describe()["StackId"], []
        while True:
            for event in self._events(stack_id):
                name, status = event["LogicalResourceId"], event["ResourceStatus"]
                if event["EventId"] in seen or status.endswith("IN_PROGRESS"):
                    continue
                seen.add(event["EventId"])
                progress(f"  {status.lower().replace('_', ' ')}: {name}")
                if status.endswith("FAILED"):
                    causes.append(f"{name}: {event.get('ResourceStatusReason', '')}")
                if event["ResourceType"] == "AWS::CloudFormation::Stack":
                    if status == wanted:
                        return
                    raise StateError(f"The stack ended as {status}. {' '.join(causes[:1])}")
            time.sleep(_POLL_SECONDS)


def _would_lose_data(change: dict[str, Any]) -> bool:
    is_replaced = change["Action"] == "Remove" or change.get("Replacement", "False") != "False"
    return change["LogicalResourceId"] in NEVER_REPLACED and is_replaced
