"""Phone numbers as people write them.

The library is imported late, because the fan-out function loads this module and parses no number.
"""

from chalicelib.core.errors import InvalidError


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
