"""E-mail, submitted to an SMTP server."""

import smtplib
import ssl
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from email.header import Header
from email.mime.text import MIMEText
from email.utils import format_datetime, make_msgid
from functools import cached_property

import requests

from chalicelib.core.extra_channels import MailServer
from chalicelib.core.providers import Email, Failure, SendError
from chalicelib.core.text import one_line

TIMEOUT_SECONDS = 5.0
STAND_IN_PATH = "/smtp/port"


class SmtpMail:
    name = "smtp"

    def __init__(self, server: MailServer, alarm_domain: str) -> None:
        self.server = server
        self._alarm_domain = alarm_domain.lower().rstrip(".")
        self._own_domain = server.sender.rpartition("@")[2]

    def send(self, email: Email) -> str:
        if self._takes_alarms(email.to):
            raise SendError(Failure.DEAD_ADDRESS, "alarm_domain")
        message = self._compose(email)
        with self._session() as smtp:
            smtp.sendmail(self.server.sender, [email.to], message.as_string())
        return str(message["Message-ID"])

    def rehearse(self) -> None:
        with self._session() as smtp:
            code, words = smtp.mail(self.server.sender)
            if code != 250:
                raise smtplib.SMTPSenderRefused(code, words, self.server.sender)

    def _takes_alarms(self, address: str) -> bool:
        return address.rpartition("@")[2].lower().rstrip(".") == self._alarm_domain

    def _compose(self, email: Email) -> MIMEText:
        message = MIMEText(email.text, "plain", "utf-8")
        # Always encoded, or a reader would decode a centre's text that looks like an encoded word.
        message["Subject"] = Header(
            one_line(email.subject), "utf-8", header_name="Subject"
        ).encode()
        message["From"], message["To"] = f"Rebato <{self.server.sender}>", email.to
        message["Date"] = format_datetime(email.sent_at)
        message["Message-ID"] = make_msgid(domain=self._own_domain)
        message["Auto-Submitted"] = "auto-generated"
        message["X-Auto-Response-Suppress"] = "All"
        return message

    @cached_property
    def _tls(self) -> ssl.SSLContext:
        return ssl.create_default_context()

    def _connect(self) -> smtplib.SMTP:
        server, name, seconds = self.server, self._own_domain, TIMEOUT_SECONDS
        if server.security == "tls":
            return smtplib.SMTP_SSL(
                server.host, server.port, name, timeout=seconds, context=self._tls
            )
        return smtplib.SMTP(server.host, server.port, name, seconds)

    @contextmanager
    def _session(self) -> Iterator[smtplib.SMTP]:
        if self._takes_alarms(self.server.sender):
            # Every bounce and reply would arrive as a message from an alarm centre does.
            raise SendError(Failure.MISCONFIGURED, "alarm_domain")
        with _errors_translated(), closing(self._connect()) as smtp:
            if self.server.security == "starttls":
                smtp.starttls(context=self._tls)
            smtp.ehlo_or_helo_if_needed()
            if self.server.user:
                smtp.login(self.server.user, self.server.password)
            yield smtp
            # The mail has been taken, and must not be sent again for a bad goodbye.
            with suppress(OSError):
                smtp.quit()


class StandInMail(SmtpMail):
    """Whatever server the settings name, it goes to the stand-in's, whose port it asks for."""

    def __init__(self, sender: str, alarm_domain: str, url: str) -> None:
        super().__init__(MailServer("127.0.0.1", 0, "none", sender), alarm_domain)
        self._url = url

    def _connect(self) -> smtplib.SMTP:
        with requests.Session() as http:
            http.trust_env = False
            port = http.get(self._url + STAND_IN_PATH, timeout=TIMEOUT_SECONDS).json()
        return smtplib.SMTP(self.server.host, port, self._own_domain, TIMEOUT_SECONDS)


@contextmanager
def _errors_translated() -> Iterator[None]:
    try:
        yield
    except smtplib.SMTPRecipientsRefused as error:
        [(code, words)] = error.recipients.values()
        # 5.7 is a matter of policy, such as a server that will not relay for us.
        is_ours = code == 530 or words.startswith(b"5.7.")
        raise _refusal(code, Failure.MISCONFIGURED if is_ours else Failure.DEAD_ADDRESS) from None
    except smtplib.SMTPDataError as error:
        raise _refusal(error.smtp_code, Failure.REFUSED) from None
    except smtplib.SMTPResponseException as error:
        raise _refusal(error.smtp_code, Failure.MISCONFIGURED) from None
    except (smtplib.SMTPNotSupportedError, ssl.SSLCertVerificationError):
        raise SendError(Failure.MISCONFIGURED, "tls") from None
    except OSError as error:
        is_late = isinstance(error, TimeoutError) or isinstance(error.__context__, TimeoutError)
        raise SendError(Failure.TIMED_OUT if is_late else Failure.UNAVAILABLE) from None


def _refusal(code: int, if_permanent: Failure) -> SendError:
    return SendError(if_permanent if code >= 500 else Failure.UNAVAILABLE, str(code))
