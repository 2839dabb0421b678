"""Dummy credentials, and a guard that fails any connection which would leave this machine."""

import os
import sys

LOOPBACK_HOSTS = {"127.0.0.1", "localhost", "::1", None}
KEPT_SETTINGS = {"REBATO_SHARED", "REBATO_NO_SKIPS"}


def keep_to_loopback():
    for name in list(os.environ):
        if name.startswith(("REBATO_", "AWS_", "TWILIO_", "GOOGLE_")) and name not in KEPT_SETTINGS:
            del os.environ[name]
    os.environ.update(
        AWS_ACCESS_KEY_ID="test",
        AWS_SECRET_ACCESS_KEY="test",
        AWS_DEFAULT_REGION="us-east-1",
        AWS_EC2_METADATA_DISABLED="true",
        AWS_CONFIG_FILE=os.devnull,
        AWS_SHARED_CREDENTIALS_FILE=os.devnull,
    )
    sys.addaudithook(_refuse_other_hosts)


def _refuse_other_hosts(event, arguments):
    if event == "socket.getaddrinfo":
        host = arguments[0]
    elif event in ("socket.connect", "socket.sendto") and isinstance(arguments[1], tuple):
        host = arguments[1][0]
    else:
        return
    if host not in LOOPBACK_HOSTS:
        raise PermissionError(f"a test tried to reach {host}")
