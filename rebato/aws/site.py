"""What goes into the pages bucket: the browser apps, and the runbook that alarms link to."""

import mimetypes
from collections.abc import Iterator
from typing import TYPE_CHECKING

from markdown_it import MarkdownIt

from rebato.embedded.pages import APPS, PAGES, caching_of
from rebato.own_files import shipped_file

if TYPE_CHECKING:
    from mypy_boto3_s3 import S3Client


def runbook_page() -> str:
    markdown = MarkdownIt("commonmark").enable("table")
    tokens = markdown.parse(shipped_file("docs/runbook.md").read_text(encoding="utf-8"))
    for opening, title in zip(tokens, tokens[1:], strict=False):  # noqa: RUF007
        if opening.type == "heading_open":
            opening.attrSet("id", title.content.lower().replace(" ", "-"))
    head = '<meta charset="utf-8"><meta name="viewport" content="width=device-width">'
    body = markdown.renderer.render(tokens, markdown.options, {})
    return f'<!doctype html><html lang="en">{head}<title>Runbook</title><main>{body}</main></html>'


def _site() -> Iterator[tuple[str, bytes]]:
    """Assets first, so that no page ever names one that is not there yet."""
    for folder in ("assets", *APPS):
        for path in sorted((PAGES / folder).rglob("*")):
            if path.is_file():
                yield path.relative_to(PAGES).as_posix(), path.read_bytes()
    yield "runbook/index.html", runbook_page().encode()


def upload_site(s3: "S3Client", bucket: str) -> None:
    """Old assets stay, for the screens that are still open."""
    mimetypes.add_type("application/manifest+json", ".webmanifest")
    for key, content in _site():
        s3.put_object(
            Bucket=bucket,
            Key=key,
            Body=content,
            ContentType=mimetypes.guess_type(key)[0] or "application/octet-stream",
            CacheControl=caching_of(key.partition("/")[0]),
        )
