"""Build, upload, apply."""

import hashlib
import json
import tempfile
from dataclasses import dataclass
from pathlib import Path

from chalicelib.core.errors import StateError
from functions.http.page_policy import tile_origin
from infra.template import DESCRIPTION, EMULATOR_LACKS, foundation_template, template
from rebato.aws.packaging import build_package
from rebato.aws.site import upload_site
from rebato.aws.stack import Progress, Stack


@dataclass(frozen=True)
class Deployment:
    stack: Stack
    progress: Progress

    def run(self, parameters: dict[str, str], secret: dict[str, str] | None) -> bool:
        """What is not given keeps its value. Returns whether the stack changed."""
        described = self.stack.describe()
        if described and not described.get("Description", "").startswith(DESCRIPTION[:7]):
            raise StateError(f"The stack {self.stack.name} is not Rebato's. Choose another name.")
        with tempfile.TemporaryDirectory(prefix="rebato-") as folder:
            self.progress("Building the functions")
            package = build_package(Path(folder, "rebato.zip"))
            if not described:
                self.progress(f"Creating the stack {self.stack.name}")
                self.stack.create(foundation_template(), self.progress)
            self.progress("Uploading the functions")
            code_key = f"code/{package.digest}.zip"
            self.upload(code_key, package.path.read_bytes())

        wanted = template(self.stack.emulator_url)
        if self.stack.emulator_url:
            self.progress(f"This is an emulator, so {' and '.join(EMULATOR_LACKS)} are left out")
        given = self.stack.parameters() | parameters | self._store(secret) | {"CodeKey": code_key}
        self.progress("Applying the template")
        body = json.dumps(wanted).encode()
        url = self.upload(f"templates/{hashlib.sha256(body).hexdigest()[:32]}.json", body)
        known = {name: value for name, value in given.items() if name in wanted["Parameters"]}
        has_changed = self.stack.update(url, known, self.progress)

        self.progress("Uploading the pages")
        upload_site(self.stack.session.client("s3"), self.stack.outputs()["PagesBucket"])
        self._activate_mail()
        return has_changed

    def upload(self, key: str, content: bytes) -> str:
        s3, bucket = self.stack.session.client("s3"), self.stack.outputs()["CodeBucket"]
        s3.put_object(Bucket=bucket, Key=key, Body=content)
        return f"{s3.meta.endpoint_url}/{bucket}/{key}"

    def _store(self, settings: dict[str, str] | None) -> dict[str, str]:
        """Returns the parameters that follow from the secret, even from one edited by hand."""
        secrets, name = self.stack.session.client("secretsmanager"), self.stack.outputs()["Secret"]
        current = secrets.get_secret_value(SecretId=name)
        stored, version = json.loads(current["SecretString"]), current["VersionId"]
        if settings is not None and settings != stored:
            written = secrets.put_secret_value(SecretId=name, SecretString=json.dumps(settings))
            stored, version = settings, written["VersionId"]
        return {
            "SecretVersion": version,
            "MapTileOrigin": tile_origin(stored.get("REBATO_MAP_TILES")),
        }

    def _activate_mail(self) -> None:
        """CloudFormation cannot. A region has one active rule set, and another's must stay."""
        if not (ours := self.stack.outputs().get("MailRuleSet")):
            return
        ses = self.stack.session.client("ses")
        active = ses.describe_active_receipt_rule_set().get("Metadata", {}).get("Name")
        if active is None:
            ses.set_active_receipt_rule_set(RuleSetName=ours)
        elif active != ours:
            self.progress(
                f"WARNING: no mail will arrive. SES's active rule set is {active}; "
                f"copy the rule from {ours} into it, or make {ours} the active one."
            )
