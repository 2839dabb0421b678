"""A stand-in for the server to which e-mail is submitted."""

import asyncio
import socket
from email import message_from_bytes, policy

from aiosmtpd.smtp import SMTP, Envelope
from starlette.requests import Request
from starlette.responses import JSONResponse, Response

from rebato.listening import port_of
from rebato.standins.network import Carried, Network

_FAULTS = {
    "down": "421 4.3.2 Service not available",
    "throttled": "454 4.7.0 Too many messages",
    "bad_credentials": "530 5.7.0 Authentication required",
}


class MailHandler:
    def __init__(self, network: Network) -> None:
        self._network = network

    async def handle_MAIL(  # noqa: N802
        self, _server: SMTP, _session: object, envelope: Envelope, address: str, _options: object
    ) -> str:
        if refusal := _FAULTS.get(await self._network.admit("smtp", is_message=False)):
            return refusal
        envelope.mail_from = address
        return "250 OK"

    async def handle_RCPT(  # noqa: N802
        self, _server: SMTP, _session: object, envelope: Envelope, address: str, _options: object
    ) -> str:
        if refusal := self._network.errors.get(("smtp", address)):
            return refusal
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, _server: SMTP, _session: object, envelope: Envelope) -> str:  # noqa: N802
        mail = message_from_bytes(envelope.original_content or b"", policy=policy.default)
        headers = {name: str(value) for name, value in mail.items()}
        for address in envelope.rcpt_tos:
            self._network.carried.append(Carried("smtp", address, mail.get_content(), headers))
        return "250 OK"


class MailStandIn:
    """It runs beside the other stand-ins, from when it is first asked for its port."""

    def __init__(self, network: Network, listener: socket.socket) -> None:
        self._handler, self._listener = MailHandler(network), listener
        self._serving: asyncio.Task[asyncio.Server] | None = None

    async def tell_port(self, _request: Request) -> Response:
        if self._serving is None:
            loop = asyncio.get_running_loop()
            self._serving = loop.create_task(loop.create_server(self._session, sock=self._listener))
        await self._serving
        return JSONResponse(port_of(self._listener))

    def _session(self) -> SMTP:
        return SMTP(self._handler, hostname="localhost")
