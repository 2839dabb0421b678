"""Build, upload, apply."""

import hashlib
import json
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from botocore.exceptions import ClientError

from chalicelib.core.errors import StateError
from functions.http.page_policy import tile_origin
from infra.template import DESCRIPTION, SES_TYPES, foundation_template, template
from rebato.aws.layer import build_layer, check_pair, layer_digest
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
            keys = self._publish_code(Path(folder), is_new_stack=not described)

        with self._secret_set_to(secret) as from_secret:
            given = self.stack.parameters() | parameters | from_secret | keys
            has_changed = self._apply(given)
        self.progress("Uploading the pages")
        upload_site(self.stack.session.client("s3"), self.stack.outputs()["PagesBucket"])
        self._activate_mail()
        return has_changed

    def _publish_code(self, folder: Path, *, is_new_stack: bool) -> dict[str, str]:
        """Nothing is created or uploaded until both zips are known to work."""
        self.progress("Building the functions")
        package = build_package(folder / "rebato.zip")
        code_key, layer_key = f"code/{package.digest}.zip", f"layers/{layer_digest()}.zip"
        layer = folder / "layer.zip"
        has_layer = not is_new_stack and self._download(layer_key, layer)
        if not has_layer:
            self.progress("Building the layer")
            build_layer(layer)
        check_pair(package.path, layer)
        if is_new_stack:
            self.progress(f"Creating the stack {self.stack.name}")
            self.stack.create(foundation_template(), self.progress)
        self.progress("Uploading the functions")
        self.upload(code_key, package.path.read_bytes())
        if not has_layer:
            self.upload(layer_key, layer.read_bytes())
        return {"CodeKey": code_key, "LayerKey": layer_key}

    def _download(self, key: str, target: Path) -> bool:
        s3, bucket = self.stack.session.client("s3"), self.stack.outputs()["CodeBucket"]
        try:
            target.write_bytes(s3.get_object(Bucket=bucket, Key=key)["Body"].read())
        except s3.exceptions.NoSuchKey:
            return False
        return True

    def _apply(self, parameters: dict[str, str]) -> bool:
        wanted = template(self.stack.emulator_url, with_ses=bool(parameters.get("MailDomain")))
        if self.stack.emulator_url:
            self.progress(f"This is an emulator, so {' and '.join(SES_TYPES)} are left out")
        self.progress("Applying the template")
        body = json.dumps(wanted).encode()
        url = self.upload(f"templates/{hashlib.sha256(body).hexdigest()[:32]}.json", body)
        known = {name: value for name, value in parameters.items() if name in wanted["Parameters"]}
        return self.stack.update(url, known, self.progress)

    def upload(self, key: str, content: bytes) -> str:
        s3, bucket = self.stack.session.client("s3"), self.stack.outputs()["CodeBucket"]
        s3.put_object(Bucket=bucket, Key=key, Body=content)
        return f"{s3.meta.endpoint_url}/{bucket}/{key}"

    @contextmanager
    def _secret_set_to(self, settings: dict[str, str] | None) -> Iterator[dict[str, str]]:
        """Yields the parameters that follow from it. A refused update gets the old one back."""
        secrets, name = self.stack.session.client("secretsmanager"), self.stack.outputs()["Secret"]
        former = secrets.get_secret_value(SecretId=name)
        stored, version = json.loads(former["SecretString"]), former["VersionId"]
        if settings is not None and settings != stored:
            written = secrets.put_secret_value(SecretId=name, SecretString=json.dumps(settings))
            stored, version = settings, written["VersionId"]
        try:
            tiles = tile_origin(stored.get("REBATO_MAP_TILES"))
            yield {"SecretVersion": version, "MapTileOrigin": tiles}
        except (StateError, ClientError):
            if version != former["VersionId"]:
                secrets.put_secret_value(SecretId=name, SecretString=former["SecretString"])
            raise

    def _activate_mail(self) -> None:
        """CloudFormation cannot. A region has one active rule set, and another's must stay."""
        if ours := self.stack.outputs().get("MailRuleSet"):
            ses = self.stack.session.client("ses")
            if not ses.describe_active_receipt_rule_set().get("Metadata"):
                ses.set_active_receipt_rule_set(RuleSetName=ours)
