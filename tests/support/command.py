"""The `rebato` command, as a user runs it."""

import json
import os
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

REBATO = Path(sys.executable).with_name("rebato")


def rebato(*arguments, program=REBATO, env=None, **options):
    return subprocess.run(
        [program, *map(str, arguments)],
        capture_output=True,
        text=True,
        check=False,
        stdin=subprocess.DEVNULL,
        env=os.environ | (env or {}),
        timeout=600,
        **options,
    )


def rebato_json(*arguments, **options):
    result = rebato(*arguments, "--json", **options)
    assert result.returncode == 0, result.stderr
    return json.loads(result.stdout)


@contextmanager
def running(*arguments, program=REBATO, env=None, **options):
    """Yields the process, and the JSON value that it prints once it is ready."""
    command = [program, *map(str, arguments), "--json"]
    environment = os.environ | (env or {})
    with subprocess.Popen(command, stdout=subprocess.PIPE, env=environment, **options) as process:
        try:
            printed = b""
            while not printed.endswith(b"\n}\n"):
                line = process.stdout.readline()
                assert line, "the command ended before it was ready"
                printed += line
            yield process, json.loads(printed)
        finally:
            process.terminate()
