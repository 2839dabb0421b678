"""Phone numbers as people write them.

The library is imported late, because the fan-out function loads this module and parses no number.
"""

import re
from typing import Literal, NamedTuple

from chalicelib.core.errors import InvalidError

PhoneKind = Literal["mobile", "landline", "other", "unknown"]

_SCIENTIFIC = re.compile(r"\+?(\d)(?:[.,](\d+))?[eE]\+?(\d{1,2})")
_FORMATTED_NUMBER = re.compile(r"(\d{6,}|\d{1,3}(?:[ ,.\u00a0\u202f]\d{3}){2,})(?:[.,]0{1,2})?")
_REMARK = re.compile(r"\s*\([^\d()]*\)|(?<=\d)\s+[^\d\s][^\d]*$")
# No longer dialled, and so unknown to the library, but old lists are full of them.
_OLD_MOBILE_PREFIXES = {"CL": re.compile(r"^0(?=9)"), "MX": re.compile(r"^(?:04[45]|\+?52 ?1)")}
# Below this, a local number with one digit too many passes for some country's too easily.
_SHORTEST_FOREIGN_NUMBER = 11


class StoredPhone(NamedTuple):
    e164: str
    kind: PhoneKind
    is_plus_assumed: bool = False


def to_e164(written: str, country: str, field: str) -> str:
    import phonenumbers

    try:
        number = phonenumbers.parse(written, country)
    except phonenumbers.NumberParseException:
        raise InvalidError("is not a phone number", field=field) from None
    # Possible, not valid: a library's list of ranges lags behind the operators.
    reason = phonenumbers.is_possible_number_with_reason(number)
    if reason != phonenumbers.ValidationResult.IS_POSSIBLE:
        raise InvalidError("has too few or too many digits for its country", field=field)
    return phonenumbers.format_number(number, phonenumbers.PhoneNumberFormat.E164)


def sms_party(written: str, country: str, field: str) -> str:
    """Alarm centres also use short codes and names, which have no international form."""
    compact = "".join(written.split())
    is_short_code = compact.isascii() and compact.isdigit() and 3 <= len(compact) <= 6
    is_name = any(letter.isalpha() for letter in compact) and len(written) <= 11
    return written if is_name else compact if is_short_code else to_e164(written, country, field)


def is_country(code: str) -> bool:
    import phonenumbers

    return code in phonenumbers.SUPPORTED_REGIONS


def read_stored_phone(cell: str, country: str | None) -> StoredPhone:
    """A number from a table, where a spreadsheet may have dropped its plus or its zeros."""
    written = _undo_number_format(cell.removeprefix("'").strip())
    if (current := _without_old_prefix(written, country)) is not None:
        return current
    if not written.isdecimal():
        return _typed(written, country)
    national, international = _possible(written, country), _possible(f"+{written}", None)
    if international and international.kind != "unknown":
        is_home = _is_of_country(international, country)
        if is_home and not (national and national.kind == "mobile"):
            return international
        is_long = len(written) >= _SHORTEST_FOREIGN_NUMBER
        if is_long and not is_home and (national is None or national.kind == "unknown"):
            return international._replace(is_plus_assumed=True)
    return national or _typed(written, country)


def _without_old_prefix(written: str, country: str | None) -> StoredPhone | None:
    prefix = _OLD_MOBILE_PREFIXES.get(country or "")
    shorter = prefix.sub("", written, count=1) if prefix else written
    phone = _possible(shorter, country) if shorter != written else None
    return phone if phone and phone.kind == "mobile" else None


def _undo_number_format(cell: str) -> str:
    if match := _SCIENTIFIC.fullmatch(cell):
        digits, length = match[1] + (match[2] or ""), int(match[3]) + 1
        if len(digits) < length:
            raise InvalidError("has lost digits in a spreadsheet; format the column as text")
        return cell if digits[length:].strip("0") else digits[:length]
    if match := _FORMATTED_NUMBER.fullmatch(cell):
        return re.sub(r"\D", "", match[1])
    return cell


def _possible(written: str, country: str | None) -> StoredPhone | None:
    try:
        return _typed(written, country)
    except InvalidError:
        return None


def _typed(written: str, country: str | None) -> StoredPhone:
    import phonenumbers
    from phonenumbers import PhoneNumberType

    # The library would dial a remark such as "home" as if it were digits.
    written = _REMARK.sub("", written)
    if re.search(r"\d.*[^\W\d]|\d\s*[eE][-+]", written):
        raise InvalidError("is not a phone number")
    if country is None and written.startswith("00"):
        written = f"+{written[2:]}"
    try:
        number = phonenumbers.parse(written, country)
    except phonenumbers.NumberParseException as error:
        if country is None and error.error_type == error.INVALID_COUNTRY_CODE:
            raise InvalidError("needs its country code, or --country") from None
        raise InvalidError("is not a phone number") from None
    reason = phonenumbers.is_possible_number_with_reason(number)
    if reason != phonenumbers.ValidationResult.IS_POSSIBLE:
        raise InvalidError("has too few or too many digits for its country")
    kinds: dict[int, PhoneKind] = {
        PhoneNumberType.MOBILE: "mobile",
        PhoneNumberType.FIXED_LINE_OR_MOBILE: "mobile",
        PhoneNumberType.FIXED_LINE: "landline",
        PhoneNumberType.UNKNOWN: "unknown",
    }
    e164 = phonenumbers.format_number(number, phonenumbers.PhoneNumberFormat.E164)
    return StoredPhone(e164, kinds.get(phonenumbers.number_type(number), "other"))


def _is_of_country(phone: StoredPhone, country: str | None) -> bool:
    import phonenumbers

    code = phonenumbers.country_code_for_region(country) if country else None
    return phone.e164.startswith(f"+{code}")
