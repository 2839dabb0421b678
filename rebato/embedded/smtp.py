"""Mail in by SMTP. The sender hears "250" only once the mail is stored."""

import asyncio
import socket
import ssl
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import partial

from aiosmtpd.smtp import SMTP, Envelope

from chalicelib.core.errors import SettingsError, TooManyError
from chalicelib.core.runtime import Runtime, using
from chalicelib.core.telemetry import log
from chalicelib.formats.mail import MAX_MAIL_BYTES
from chalicelib.inbound.by_mail import addressee, receive_mail
from rebato.embedded.dkim_check import KeyFinder, is_signed_by_sender

_MAX_RECIPIENTS = 200
# A temporary failure: the sender keeps the mail and tries again.
_TRY_LATER = "451 4.3.0 The mail could not be stored. Try again."


class _Protocol(SMTP):
    # Dispatch systems send lines longer than the standard's 998 characters.
    line_length_limit = 1024 * 1024


class _Handler:
    def __init__(self, runtime: Runtime) -> None:
        self._runtime = runtime

    async def handle_RCPT(  # noqa: N802
        self, _server: SMTP, _session: object, envelope: Envelope, address: str, _options: object
    ) -> str:
        if len(envelope.rcpt_tos) >= _MAX_RECIPIENTS:
            return "452 4.5.3 Too many recipients."
        with using(self._runtime):
            if await asyncio.to_thread(addressee, address) is None:
                return "550 5.1.1 No organisation has this address."
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, _server: SMTP, _session: object, envelope: Envelope) -> str:  # noqa: N802
        raw = envelope.original_content or b""
        keys = KeyFinder()
        with using(self._runtime):
            proof = partial(is_signed_by_sender, raw, find_key=keys)
            messages = await asyncio.to_thread(receive_mail, raw, envelope.rcpt_tos, proof)
        # It is in the quarantine meanwhile, and alarms when the sender tries again.
        if keys.has_failed and not all(message.trust for message in messages):
            return "451 4.4.3 The signature's key could not be looked up. Try again."
        return "250 OK"

    async def handle_exception(self, error: Exception) -> str:
        if isinstance(error, TooManyError):
            return f"451 4.7.0 {error}"
        log.error("a mail could not be taken", exc_info=error)
        return _TRY_LATER


def starttls_context(values: Mapping[str, str]) -> ssl.SSLContext | None:
    certificate = values.get("REBATO_SMTP_CERTIFICATE")
    if not certificate:
        return None
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    try:
        context.load_cert_chain(certificate, values.get("REBATO_SMTP_KEY") or None)
    except OSError as error:
        cause = f"cannot be loaded along with its key: {error.strerror}"
        raise SettingsError(cause, field="REBATO_SMTP_CERTIFICATE") from None
    return context


@contextmanager
def smtp_server(
    listener: socket.socket, runtime: Runtime, tls: ssl.SSLContext | None
) -> Iterator[None]:
    loop, stopping = asyncio.new_event_loop(), asyncio.Event()

    def new_session() -> SMTP:
        return _Protocol(
            _Handler(runtime),
            data_size_limit=MAX_MAIL_BYTES,
            enable_SMTPUTF8=True,
            hostname=runtime.settings.mail_domain,
            ident="Rebato",
            tls_context=tls,
            loop=loop,
        )

    async def serve() -> None:
        server = await loop.create_server(new_session, sock=listener, backlog=socket.SOMAXCONN)
        await stopping.wait()
        server.close()

    def run() -> None:
        with asyncio.Runner(loop_factory=lambda: loop) as runner:
            runner.run(serve())

    thread = threading.Thread(target=run, name="smtp", daemon=True)
    thread.start()
    try:
        yield
    finally:
        loop.call_soon_threadsafe(stopping.set)
        thread.join()
