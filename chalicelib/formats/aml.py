"""Advanced Mobile Location: where a phone says it is, sent as it makes an emergency call."""

import hashlib
import hmac
import re
from datetime import datetime, timedelta
from typing import Literal
from urllib.parse import parse_qsl

from pydantic import BaseModel

from chalicelib.formats.aml_fields import NO_FIX, Fields, Method
from chalicelib.formats.aml_packing import HEADER, unpack_data_sms
from chalicelib.formats.coordinates import Position
from chalicelib.formats.decoding import decode

MAX_AML_BYTES = 64_000
Transport = Literal["sms", "data_sms", "https"]

# Editors curl the quote, web pages escape it, and spreadsheets double it.
_SMS = re.compile(r'"?A(?:""?|[“”″]|&quot;|\\")ML=(?P<rest>[^\r\n"]*)')
_FORM = re.compile(r"\??[\w.-]+=")
_FORM_KEY = re.compile(
    r"(?:^\??|&)(?:location_(?:latitude|longitude|source|time)|device_(?:number|imei)"
    r"|thunderbird_version|emergency_number)="
)
_CUT_IN_POSITION = re.compile(r";(?:lg=|lo=[^;,]*,)[+-]?[0-9]*(?:\.[0-9]{0,3})?\Z")
_YEAR_SECONDS = 366 * 24 * 3600


class CallerFix(BaseModel):
    transport: Transport
    version: str | None = None
    position: Position | None = None
    accuracy_metres: float | None = None
    confidence_percent: float | None = None
    """How likely it is that the phone is within `accuracy_metres` of the position."""
    fixed_at: datetime | None = None
    called_at: datetime | None = None
    method: Method | None = None
    altitude: float | None = None
    floor: str | None = None
    phone: str | None = None
    """An SMS does not hold the caller's number, which is its sender."""
    imei: str | None = None
    emergency_number: str | None = None
    languages: list[str] = []
    other_fields: dict[str, str] = {}
    warnings: list[str] = []


def read_aml(content: bytes) -> CallerFix | None:
    """One message, by any transport. None if it is not AML at all."""
    if len(content) > MAX_AML_BYTES:
        return None
    if unpacked := unpack_data_sms(content):
        return _read_sms(unpacked, "data_sms")
    return _read_text(decode(content).text)


def read_aml_file(content: bytes) -> list[CallerFix]:
    """The messages in a saved file: one to a line, perhaps after a label and a tab."""
    lines = decode(content).text.splitlines()
    cells = (cell for line in lines for cell in line.split("\t") if len(cell) <= MAX_AML_BYTES)
    fixes = list(filter(None, map(_read_text, cells)))
    if len(fixes) > 1:
        return fixes
    # One data SMS may be raw bytes, or hex that runs over several lines.
    whole = read_aml(content)
    return [whole] if whole else fixes


def has_valid_hmac(body: bytes, key: str | bytes) -> bool:
    """Whether an HTTPS body ends in the HMAC-SHA1 of all that comes before `&hmac=`."""
    signed, found, given = body.strip().rpartition(b"&hmac=")
    secret = key.encode() if isinstance(key, str) else key
    expected = hmac.new(secret, signed, hashlib.sha1).hexdigest().encode()
    return bool(found and secret) and hmac.compare_digest(expected, given.lower())


def _read_text(text: str) -> CallerFix | None:
    text = text.strip()
    if sms := _SMS.match(text):
        return _read_sms(HEADER + sms["rest"].rstrip(), "sms")
    first_line = text.partition("\n")[0]
    if _FORM.match(first_line) and _FORM_KEY.search(first_line):
        return _read_form(first_line.removeprefix("?"))
    unpacked = unpack_data_sms(text.encode()) if text.isascii() else None
    return _read_sms(unpacked, "data_sms") if unpacked else None


def _read_sms(text: str, transport: Transport) -> CallerFix:
    fields = Fields(part.partition("=")[::2] for part in text.split(";"))
    fix = CallerFix(transport=transport, version=fields.text('a"ml'), imei=fields.text("ei"))
    # The same keys mean different things in each version, so an unknown one is not guessed at.
    if fix.version == "1":
        _take_version_1(fields, fix, len(text))
    elif fix.version == "2":
        _take_version_2(fields, fix)
    else:
        fields.warn(f"AML version {fix.version or '(none)'} is not known; only 1 and 2 are.")
    if fix.position and _CUT_IN_POSITION.search(text):
        fields.warn("The message is cut short within the longitude.")
        fix.position = None
    return _finish(fields, fix)


def _take_version_1(fields: Fields, fix: CallerFix, length: int) -> None:
    fix.called_at = fields.calendar_time("toc", "time of the call")
    fix.fixed_at = fields.calendar_time("top", "time of the fix")
    if any(fields.left.get(key, "").upper() == "N" for key in ("pm", "rd")):
        fields.warn(NO_FIX)
        for key in ("lt", "lg", "rd", "pm", "lc", "al"):
            fields.text(key)
    else:
        fix.position = fields.position("lt", "lg")
        fix.accuracy_metres = fields.accuracy("rd")
        fix.confidence_percent = fields.number("lc", "confidence", 0, 100)
        fix.method = fields.method("pm")
        fix.altitude = fields.altitude("al")
    stated = fields.number("ml", "message length", 0, 9999)
    if stated is not None and stated != length:
        fields.warn(f"The message's length is {length} characters, but it says {stated:g}.")


def _take_version_2(fields: Fields, fix: CallerFix) -> None:
    fields.split("lo", "latitude", "longitude", "accuracy")
    fields.split("lz", "altitude", "vertical_accuracy")
    fix.position = fields.position("latitude", "longitude")
    fix.accuracy_metres = fields.accuracy("accuracy")
    fix.confidence_percent = fields.number("lc", "confidence", 0, 100)
    fix.method = fields.method("ls")
    fix.altitude = fields.altitude("altitude")
    fix.emergency_number = fields.text("en")
    fix.languages = fields.languages("lg")
    fix.called_at = fields.epoch_time("et", "time of the call", per_second=1)
    delay = fields.number("lt", "time of the fix", -_YEAR_SECONDS, _YEAR_SECONDS)
    if fix.called_at and delay is not None:
        fix.fixed_at = fix.called_at + timedelta(seconds=delay)


def _read_form(body: str) -> CallerFix:
    pairs = parse_qsl(body)
    # A plus that the sender did not escape has become a space.
    fields = Fields(
        (key, re.sub(r"^ (?=\d)", "+", value) if key.endswith("_number") else value)
        for key, value in pairs
        if key != "hmac"
    )
    fraction = fields.number("location_confidence", "confidence", 0, 100)
    percent = fields.number("location_certainty", "confidence", 0, 100)
    if fraction is not None:
        percent = round(fraction * 100, 2) if fraction <= 1 else fraction
    fix = CallerFix(
        transport="https",
        version=fields.text("v"),
        position=fields.position("location_latitude", "location_longitude"),
        accuracy_metres=fields.accuracy("location_accuracy"),
        confidence_percent=percent,
        fixed_at=fields.epoch_time("location_time", "time of the fix", per_second=1000),
        called_at=fields.epoch_time("time", "time of the call", per_second=1000),
        method=fields.method("location_source"),
        altitude=fields.altitude("location_altitude"),
        floor=fields.text("location_floor"),
        phone=fields.text("device_number"),
        imei=fields.text("device_imei"),
        emergency_number=fields.text("emergency_number"),
        languages=fields.languages("device_languages"),
    )
    return _finish(fields, fix)


def _finish(fields: Fields, fix: CallerFix) -> CallerFix:
    if NO_FIX in fields.warnings:
        # These would describe a fix that does not exist, and its time could displace a real one.
        fix.accuracy_metres = fix.confidence_percent = fix.altitude = None
        fix.method = fix.fixed_at = None
    fix.other_fields, fix.warnings = fields.rest(), fields.warnings
    return fix
