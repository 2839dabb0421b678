"""The data SMS of Advanced Mobile Location: text packed seven bits to a character."""

import base64
import re
from collections.abc import Iterator
from contextlib import suppress

HEADER = 'A"ML='
_MAX_BYTES = 1500
_MAX_PORT_HEADER_BYTES = 16
_HEX = re.compile(rb"(?:0x)?((?:[0-9a-f]{2}){5,})", re.IGNORECASE)
_BASE64 = re.compile(rb"[\w+/-]{8,}={0,2}")


def unpack_data_sms(content: bytes) -> str | None:
    """The AML text in raw bytes, hex or Base64, or None if there is none."""
    if len(content) > _MAX_BYTES:
        return None
    for data in _as_bytes(content):
        for text in _unpackings(data):
            if text.startswith(HEADER):
                # Seven spare bits at the end read as one more character.
                return text.rstrip("\0\r")
    return None


def _as_bytes(content: bytes) -> Iterator[bytes]:
    yield content
    joined = b"".join(content.split())
    if digits := _HEX.fullmatch(joined.replace(b":", b"")):
        yield bytes.fromhex(digits[1].decode())
    elif _BASE64.fullmatch(joined):
        with suppress(ValueError):
            yield base64.urlsafe_b64decode(joined + b"==")


def _unpackings(data: bytes) -> Iterator[str]:
    if len(data) < len(HEADER):
        return
    port_header = data[0] + 1
    for skipped in (0, port_header) if port_header <= _MAX_PORT_HEADER_BYTES else (0,):
        body = data[skipped:]
        yield _low_bit_first(body)
        yield _high_bit_first(body)
        if skipped:
            # A header may be padded to a whole number of characters, or precede unpacked text.
            yield _low_bit_first(body, fill_bits=-8 * skipped % 7)
            yield body.decode("ascii", errors="replace")


def _low_bit_first(data: bytes, fill_bits: int = 0) -> str:
    bits = int.from_bytes(data, "little")
    return _characters(bits, range(fill_bits, len(data) * 8 - 6, 7))


def _high_bit_first(data: bytes) -> str:
    return _characters(int.from_bytes(data, "big"), range(len(data) * 8 - 7, -1, -7))


def _characters(bits: int, shifts: range) -> str:
    """Empty unless it begins like AML, so that other messages cost little."""
    if any(chr(bits >> shift & 0x7F) != c for shift, c in zip(shifts, HEADER, strict=False)):
        return ""
    return "".join(chr(bits >> shift & 0x7F) for shift in shifts)
