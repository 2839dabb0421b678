import ssl
from contextlib import contextmanager
from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest
from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec

from chalicelib.channels.smtp_mail import SmtpMail
from chalicelib.core.errors import SettingsError
from chalicelib.core.extra_channels import MailServer
from chalicelib.core.providers import Email, SendError
from chalicelib.core.settings import Settings
from rebato.aws.provider_settings import for_the_secret
from rebato.listening import LOOPBACK, listen, port_of
from rebato.standins.network import Network
from rebato.standins.smtp import MailHandler
from tests.support.brigade import order
from tests.support.worlds import embedded_only

ADDRESS, SENDER = "driver@home.example", "alarms@brigade.example"
EMAIL = Email(ADDRESS, "Häire =?utf-8?q?x?=\nBcc: other@home.example", ".\nÕ", datetime.now(UTC))


def gives_address(brigade, address=ADDRESS):
    brigade.admin.put(f"/v1/members/{brigade.driver.id}/preferences", email=address)


def test_an_alarm_and_its_stand_down_are_mailed_to_whoever_gave_an_address(brigade):
    gives_address(brigade)

    callout = brigade.is_alarmed(order(summary="PÕLENG"))

    mail = brigade.take(ADDRESS, "Õunte tee 9")
    assert mail.request["Subject"] == "ALARM Saku 31 02:41 PÕLENG"
    assert mail.request["Auto-Submitted"] == "auto-generated"
    assert callout.deliveries_to(brigade.driver)["email"] == ("sent", None)
    assert "email" not in callout.deliveries_to(brigade.anna)
    brigade.chief.cancels(callout)
    brigade.all_hear("STAND DOWN")
    brigade.take(ADDRESS, "Do not come")


@embedded_only
def test_a_mail_is_tried_again_and_does_not_pass_for_reaching_someone(world, brigade):
    gives_address(brigade)
    world.network.faults["smtp"] = "down"
    world.network.errors["twilio", brigade.driver.phone.number] = "21610"

    callout = brigade.gets_mail(order())

    brigade.anna.phone.expect("ALARM")
    assert callout.deliveries_to(brigade.driver)["email"] == ("pending", "unavailable")
    world.network.faults.clear()
    world.wait(seconds=2)
    brigade.take(ADDRESS, "ALARM")
    assert callout.part_of(brigade.driver)["reach"] == "unreachable"


@embedded_only
@pytest.mark.parametrize("is_alarm_address", [True, False])
def test_an_unknown_mailbox_or_an_alarm_address_gets_nothing(world, brigade, is_alarm_address):
    gives_address(brigade, brigade.address.upper() if is_alarm_address else ADDRESS)
    world.network.errors["smtp", ADDRESS] = "550 5.1.1 No such user"

    callout = brigade.is_alarmed()

    assert callout.deliveries_to(brigade.driver)["email"] == ("failed", "dead_address")


@pytest.fixture
def certificate(tmp_path):
    key, now = ec.generate_private_key(ec.SECP256R1()), datetime.now(UTC)
    name, day = x509.Name.from_rfc4514_string("CN=localhost"), timedelta(days=1)
    builder = x509.CertificateBuilder(name, name, key.public_key(), 1, now - day, now + day)
    pem, path = serialization.Encoding.PEM, tmp_path / "localhost.pem"
    path.write_bytes(
        builder.sign(key, hashes.SHA256()).public_bytes(pem)
        + key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    )
    return path


@contextmanager
def mail_server(network, **options):
    def check(_server, _session, _envelope, _mechanism, given):
        return AuthResult(success=given.password == b"dummy", handled=False)

    with listen() as free:
        port = port_of(free)
    options |= {"authenticator": check, "server_hostname": "localhost"}
    server = Controller(MailHandler(network), LOOPBACK, port, **options)
    server.start()
    try:
        yield MailServer("localhost", port, "starttls", SENDER, "rebato", "dummy")
    finally:
        server.stop()


def refusal(server, alarm_domain="rebato.example"):
    with pytest.raises(SendError) as caught:
        SmtpMail(server, alarm_domain).send(EMAIL)
    return str(caught.value)


@pytest.mark.filterwarnings("ignore:Session.login_data")
@pytest.mark.parametrize(("security", "option"), [("starttls", "tls"), ("tls", "ssl")])
def test_mail_leaves_only_over_verified_tls_with_its_subject_as_text(
    certificate, monkeypatch, security, option
):
    network, context = Network(), ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(certificate)
    with mail_server(network, auth_require_tls=False) as in_the_clear:
        assert refusal(in_the_clear) == "misconfigured tls"
    with mail_server(network, auth_require_tls=False, **{f"{option}_context": context}) as found:
        server = replace(found, security=security)
        assert refusal(server) == "misconfigured tls"
        monkeypatch.setenv("SSL_CERT_FILE", str(certificate))
        assert refusal(replace(server, password="wrong")) == "misconfigured 535"
        assert refusal(server, "brigade.example") == "misconfigured alarm_domain"
        SmtpMail(server, "rebato.example").send(EMAIL)

    [mail] = network.carried
    assert (mail.to, mail.text) == (ADDRESS, EMAIL.text)
    assert mail.request["Subject"] == "Häire =?utf-8?q?x?= Bcc: other@home.example"


def test_the_settings_ask_for_tls_except_on_loopback_and_reach_the_stacks_secret():
    def values(url):
        return {"REBATO_EMAIL_SERVER": url, "REBATO_EMAIL_FROM": SENDER}

    urls = ("smtp://mail.example", "smtps://mail.example", "smtp://[::1]:25")
    servers = [Settings.read(for_the_secret(values(url))).email for url in urls]

    assert [(s.port, s.security) for s in servers] == [
        (587, "starttls"),
        (465, "tls"),
        (25, "none"),
    ]
    for url in ("mail.example", "smtp://user:secret@mail.example", "smtp://mail.example:70000"):
        with pytest.raises(SettingsError, match="REBATO_EMAIL_SERVER: must be like"):
            Settings.read(values(url))
