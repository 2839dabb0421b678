"""The mail inside a mail service's webhook."""

from email import message_from_bytes
from urllib.parse import parse_qs

from chalicelib.core.errors import InvalidError

# SendGrid's, Mailgun's and CloudMailin's names for the raw message.
_FIELDS = ("email", "body-mime", "message")


def posted_mail(content_type: str, body: bytes) -> bytes:
    """The body itself, unless it is a form."""
    fields: dict[str, bytes] = {}
    if content_type.lower().startswith("multipart/form-data"):
        head = f"Content-Type: {content_type}\r\n\r\n".encode(errors="replace")
        boundary = message_from_bytes(head).get_boundary("").encode(errors="replace")
        # Split by hand, since a parser of mail would take the attached mail apart as well.
        for part in (b"\r\n" + body).split(b"\r\n--" + boundary)[1:-1]:
            headers, _, value = part.partition(b"\r\n\r\n")
            name = message_from_bytes(headers.lstrip()).get_param("name", "", "content-disposition")
            fields[str(name)] = value
    elif content_type.lower().startswith("application/x-www-form-urlencoded"):
        form = parse_qs(body.decode("latin-1"), encoding="latin-1")
        fields = {name: values[0].encode("latin-1") for name, values in form.items()}
        if fields.keys().isdisjoint(_FIELDS):
            # curl gives a file this type unless it is told otherwise.
            return body
    else:
        return body
    for name in _FIELDS:
        if name in fields:
            return fields[name]
    raise InvalidError(
        f"needs the raw mail in one of the fields {', '.join(_FIELDS)}", field="body"
    )
