"""The installation that a command works on: a data folder, or a stack."""

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from chalicelib.core.runtime import Runtime, using
from rebato.embedded.data_folder import DataFolder


def settings_of(folder: DataFolder) -> dict[str, str]:
    return {name: value for name, value in (folder.saved_settings() | os.environ).items() if value}


@contextmanager
def installation(
    folder: DataFolder,
    stack: str | None,
    *,
    may_be_new: bool = False,
    overrides: Mapping[str, str] | None = None,
) -> Iterator[Runtime]:
    if stack:
        from rebato.aws.stack import Stack, aws_errors_explained

        with aws_errors_explained(), using(runtime := Stack(stack).runtime()):
            yield runtime
        return

    from rebato.embedded.wiring import open_embedded

    if may_be_new:
        folder.create((overrides or {}).get("REBATO_PUBLIC_URL"))
    else:
        folder.require()
    values = settings_of(folder) | dict(overrides or {})
    with open_embedded(folder, values) as embedded, using(embedded.runtime):
        yield embedded.runtime
