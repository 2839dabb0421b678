import base64

import dkim
import pytest
from cryptography.hazmat.primitives import serialization as forms
from cryptography.hazmat.primitives.asymmetric import rsa

from rebato.embedded.dkim_check import KeyFinder, is_signed_by_sender
from tests.support.brigade import order

KEY = rsa.generate_private_key(65537, 2048)
PRIVATE = KEY.private_bytes(
    forms.Encoding.PEM, forms.PrivateFormat.TraditionalOpenSSL, forms.NoEncryption()
)
PUBLIC = KEY.public_key().public_bytes(forms.Encoding.DER, forms.PublicFormat.SubjectPublicKeyInfo)
SENDER = "sos@dispatch.centre.example"


def published(_name, timeout):
    return b"v=DKIM1; k=rsa; p=" + base64.b64encode(PUBLIC)


def signed(domain, **options):
    raw = order(sender=SENDER).replace(b"\n", b"\r\n")
    return dkim.sign(raw, b"one", domain.encode(), PRIVATE, **options) + raw


@pytest.mark.parametrize(
    ("domain", "passes"),
    [
        ("dispatch.centre.example", True),
        ("centre.example", True),
        ("elsewhere.example", False),
        ("tre.example", False),
    ],
)
def test_only_the_senders_own_domain_can_vouch_for_it(domain, passes):
    assert is_signed_by_sender(signed(domain), SENDER, published) is passes


def test_a_changed_partly_signed_or_unsigned_mail_does_not_pass():
    changed = signed("centre.example").replace(b"Saku 31", b"Saku 32")
    appended_to = signed("centre.example", length=True) + b"More text\r\n"

    for raw in (changed, appended_to, order(), b"\xff not a mail"):
        assert not is_signed_by_sender(raw, SENDER, published)


def test_a_key_that_cannot_be_looked_up_does_not_pass():
    def unreachable(_name, timeout):
        raise TimeoutError

    keys = KeyFinder(unreachable)

    assert not is_signed_by_sender(signed("centre.example"), SENDER, keys)
    assert keys.has_failed
