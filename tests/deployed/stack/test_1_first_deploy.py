"""What the first deployment printed and uploaded."""

import pytest

from chalicelib.core.errors import StateError
from rebato.aws.archives import unpack, unpacked_bytes
from rebato.aws.layer import check_works
from rebato.aws.packaging import MAX_UNPACKED_BYTES, check_imports, run_isolated
from rebato.bench.cold_import import startup_modules
from tests.deployed.stack.conftest import download

DIRECT_UPLOAD_BYTES = 50 * 1024 * 1024


@pytest.fixture(scope="module")
def unpacked(tmp_path_factory):
    folder = tmp_path_factory.mktemp("zip")
    download("CodeKey", folder / "rebato.zip")
    download("LayerKey", folder / "layer.zip")
    return unpack(folder / "rebato.zip", folder / "contents")


def test_the_printed_invitation_lets_the_first_admin_in(admin):
    assert admin.get("/v1/me")["organisation"]["name"] == "Saku Rescue"


def test_the_zip_is_within_lambdas_limits_and_imports_with_nothing_else(unpacked):
    assert unpacked.with_name("rebato.zip").stat().st_size < DIRECT_UPLOAD_BYTES
    assert sum(path.stat().st_size for path in unpacked.rglob("*")) < MAX_UNPACKED_BYTES
    check_imports(unpacked)

    (unpacked / "segno").rename(unpacked / "hidden")
    with pytest.raises(StateError, match="segno"):
        check_imports(unpacked)
    (unpacked / "hidden").rename(unpacked / "segno")


def test_the_layer_is_within_lambdas_limits_and_is_tried_for_more_than_importing(unpacked):
    zips = [unpacked.with_name(name) for name in ("rebato.zip", "layer.zip")]
    libraries = unpack(zips[1], unpacked.with_name("layer")) / "python"
    assert zips[1].stat().st_size < DIRECT_UPLOAD_BYTES
    assert sum(map(unpacked_bytes, zips)) < 0.85 * MAX_UNPACKED_BYTES

    next(libraries.rglob("proj.db")).unlink()

    with pytest.raises(StateError, match=r"layer does not work.*PROJ"):
        check_works(unpacked, libraries)


def test_the_fanout_function_loads_no_geometry_library_and_the_others_no_provider(unpacked):
    def loaded(function):
        code = f"import {', '.join(startup_modules(function))}; print(*sys.modules)"
        return set(run_isolated(unpacked, code).stdout.split())

    assert "firebase_admin" in loaded("fanout")
    assert not loaded("fanout") & {"shapely", "pyproj", "numpy", "osmium", "grpc"}
    assert not loaded("api") & {"firebase_admin", "twilio.rest"}


def test_the_zip_can_use_a_real_service_accounts_key(unpacked):
    code = """
import json
from cryptography.hazmat.primitives import serialization as s
from cryptography.hazmat.primitives.asymmetric import rsa
from chalicelib.channels.fcm import Fcm
key = rsa.generate_private_key(65537, 2048)
pem = key.private_bytes(s.Encoding.PEM, s.PrivateFormat.PKCS8, s.NoEncryption()).decode()
account = {"type": "service_account", "project_id": "p", "private_key": pem,
           "client_email": "a@p.example", "token_uri": "http://127.0.0.1:9/token"}
print(len(Fcm.from_service_account(json.dumps(account)).app.credential.signer.sign(b"x")))
"""
    result = run_isolated(unpacked, code)

    assert result.stdout.strip() == "256", result.stderr
