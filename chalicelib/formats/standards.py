"""Readings of the messages that follow a standard and need no layout: CAP and AML."""

import re

from chalicelib.core.errors import RebatoError
from chalicelib.core.text import clip, one_line, tidy
from chalicelib.formats.aml import CallerFix, read_aml
from chalicelib.formats.cap import CapAlert, is_cap, read_cap
from chalicelib.formats.caveats import Caveat
from chalicelib.formats.html_text import html_to_text
from chalicelib.formats.kinds import Kind
from chalicelib.formats.locating import Ground, vet
from chalicelib.formats.reading import MAX_CALLSIGNS, MAX_LINE, MAX_TEXT, Reading

CAP, AML = "cap", "aml"

_KIND_BY_STATUS = {"test": Kind.TEST, "exercise": Kind.TEST, "draft": Kind.TEST}
_KIND_BY_TYPE = {"alert": Kind.NEW, "update": Kind.UPDATE, "cancel": Kind.STAND_DOWN}
_UNIT_PARAMETERS = {"callsign", "callsigns", "unit", "units"}
_STATUS = re.compile(r"[<:]status>\s*(\w+)")
# These keep an alert's references within one commit.
_MAX_FOLLOWED = 25
_MAX_ISSUERS = 3


def read_standard(text: str, ground: Ground, language: str) -> Reading | None:
    if fix := read_aml(text.encode(errors="replace")):
        return reading_of_fix(fix)
    if not is_cap(text):
        return None
    try:
        return reading_of_alert(read_cap(text, language), ground)
    except RebatoError:
        return _damaged_alert(text)


def reading_of_alert(alert: CapAlert, ground: Ground) -> Reading:
    status, message_type = alert.status.lower(), alert.message_type.lower()
    # System messages, acknowledgements and errors ask nobody to turn out.
    kind = _KIND_BY_TYPE.get(message_type, Kind.REPORT) if status == "actual" else Kind.REPORT
    position, warnings = vet(alert.position, ground) if alert.position else (None, [])
    what = alert.headline or alert.event or alert.note or alert.identifier
    event = "" if alert.event.casefold() in what.casefold() else alert.event
    summary = one_line(": ".join(filter(None, (event, what))))
    said = (alert.description, alert.instruction, "" if alert.note == what else alert.note)
    notes = tidy("\n".join(filter(None, said)))
    units = (value for name, value in alert.parameters if name.lower() in _UNIT_PARAMETERS)
    callsigns = [clip(one_line(name), 80) for each in units for name in re.split("[,;]", each)]
    senders = [alert.sender, *(sender for sender, _, _ in alert.references)]
    return Reading(
        kind=_KIND_BY_STATUS.get(status, kind),
        layout=CAP,
        reference=clip(alert.identifier, MAX_LINE),
        issuers=list(dict.fromkeys(clip(each, MAX_LINE) for each in senders))[:_MAX_ISSUERS],
        # The oldest and the newest are enough to find the incident.
        follows=_ends([clip(identifier, MAX_LINE) for _, identifier, _ in alert.references]),
        written_at=alert.sent,
        callsigns=list(filter(None, callsigns))[:MAX_CALLSIGNS],
        summary=clip(summary, MAX_LINE),
        address=clip(one_line(alert.area), MAX_LINE),
        position=position,
        notes=clip(notes, MAX_TEXT),
        text=clip("\n".join(filter(None, (summary, alert.area, notes))), MAX_TEXT),
        warnings=[*alert.warnings, *warnings],
    )


def _ends(references: list[str]) -> list[str]:
    return list(dict.fromkeys(references[:1] + references[-_MAX_FOLLOWED:]))


def _damaged_alert(xml: str) -> Reading:
    """Its words still go out, unless it says that it is not real."""
    status = _STATUS.search(xml)
    words = clip(tidy(html_to_text(xml[: MAX_TEXT * 10].replace("</", "<br></"))), MAX_TEXT)
    headline = re.search(r"[<:](?:headline|event)>([^<]+)", xml)
    kind = Kind.STAND_DOWN if re.search(r"[<:]msgType>\s*Cancel", xml) else Kind.NEW
    return Reading(
        kind=_KIND_BY_STATUS.get(status[1].lower() if status else "", kind),
        summary=clip(one_line(headline[1] if headline else words), 120),
        text=re.sub(r"\n+", "\n", words),
        warnings=[Caveat.ALERT_DAMAGED],
        understood=False,
    )


def reading_of_fix(fix: CallerFix) -> Reading:
    facts = {
        "Caller": fix.phone,
        "Within": fix.position and fix.accuracy_metres and f"{fix.accuracy_metres:g} m",
        "Confidence": fix.position and fix.confidence_percent and f"{fix.confidence_percent:g} %",
        "Floor": fix.floor,
    }
    notes = "\n".join(f"{name}: {one_line(value)}" for name, value in facts.items() if value)
    return Reading(
        kind=Kind.LOCATION,
        layout=AML,
        summary="AML",
        position=fix.position,
        accuracy_metres=fix.accuracy_metres if fix.position else None,
        written_at=fix.fixed_at,
        notes=clip(notes, MAX_LINE),
        text=clip(notes, MAX_LINE),
        warnings=fix.warnings[:20],
    )
