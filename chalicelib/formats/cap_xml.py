"""Finds the alert element in a CAP document, however the document was saved or wrapped."""

import re
from contextlib import suppress
from xml.etree.ElementTree import Element, ParseError
from xml.parsers.expat import ErrorString

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from chalicelib.core.errors import InvalidError, TooLargeError
from chalicelib.core.text import clip
from chalicelib.formats.caveats import Caveat
from chalicelib.formats.decoding import Decoded, decode, marked_charset

MAX_CAP_BYTES = 2 << 20
_NAMESPACE = "urn:oasis:names:tc:emergency:cap:"
_VERSIONS = ("1.1", "1.2")
_LEAD = re.compile(r"[\s\ufeff]*(?:<\?xml\s[^>]{0,200}>)?")
_DECLARED_CHARSET = re.compile(rb"""<\?xml\s[^>]{0,100}?encoding\s*=\s*["']([\w.-]{1,40})""")
_BEGINS_AS_XML = re.compile(r"[\s\ufeff]*<[?!A-Za-z]")
_ALERT_TAG = re.compile(r"<(?:[\w.-]{1,40}:)?alert[\s>/]|<!DOCTYPE\s{1,9}alert\b")
_SIGN_OF_CAP = re.compile(rf"{_NAMESPACE}|incident\.com/cap|[<:]msgType>|<!DOCTYPE\s{{1,9}}alert\b")


def is_cap(content: bytes | str) -> bool:
    """True also for a broken alert, so that `read_cap` can say what is wrong with it."""
    if not _BEGINS_AS_XML.match(_as_text(content[:4096]).text):
        return False
    text = _as_text(content[:MAX_CAP_BYTES]).text
    return bool(_SIGN_OF_CAP.search(text) and _ALERT_TAG.search(text))


def find_alert(content: bytes | str, warnings: list[str]) -> Element:
    if len(content) > MAX_CAP_BYTES:
        raise TooLargeError(f"The CAP alert is larger than {MAX_CAP_BYTES >> 20} MB.")
    text, guessed = _as_text(content)
    if guessed:
        warnings.append(Caveat.GUESSED_CHARSET)
    elements = [element for element in _parse(text).iter() if local_name(element) == "alert"]
    if not elements:
        raise InvalidError("The XML holds no CAP alert.")
    known = [f"{{{_NAMESPACE}{version}}}alert" for version in _VERSIONS]
    alerts = [element for element in elements if element.tag in known]
    if not alerts:
        namespace = clip(elements[0].tag.rpartition("}")[0].lstrip("{"), 80) or "none"
        raise InvalidError(
            f"The CAP version is unknown (namespace: {namespace}); 1.1 and 1.2 can be read."
        )
    if len(alerts) > 1:
        warnings.append(f"The message holds {len(alerts)} alerts; only the first was read.")
    return alerts[0]


def local_name(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _as_text(content: bytes | str) -> Decoded:
    if isinstance(content, str):
        return Decoded(content)
    declared = None if marked_charset(content) else _DECLARED_CHARSET.search(content[:4096])
    if declared:
        # A declaration that could be read as ASCII is not in UTF-16, whatever it says.
        with suppress(LookupError, ValueError):
            if declared[0].decode(declared[1].decode()) == declared[0].decode():
                return decode(content, declared[1].decode())
    return decode(content)


def _parse(text: str) -> Element:
    # The declaration goes, since the text is decoded. Its lines stay, for the numbers in errors.
    body = _LEAD.sub(lambda lead: "\n" * lead[0].count("\n"), text, count=1).rstrip("\0\x1a")
    try:
        root: Element = fromstring(body.encode(errors="replace"), forbid_dtd=True)
    except DefusedXmlException:
        raise InvalidError("The CAP alert has a DTD or entities, which are refused.") from None
    except ParseError as error:
        cause = f"{ErrorString(error.code)} on line {error.position[0]}"
        raise InvalidError(f"The CAP alert is not well-formed XML: {cause}.") from None
    except (LookupError, ValueError):
        raise InvalidError("The CAP alert's XML declaration cannot be read.") from None
    return root
