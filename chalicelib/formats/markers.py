"""The words by which a centre marks a message as something other than a new alarm.

A fire taken for a test is a lost alarm. So a word counts only where a centre would put a mark:
first in the message or its description, or by itself in the subject.
"""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Literal

from chalicelib.formats.kinds import Kind
from chalicelib.formats.words import fold

MarkedKind = Literal["update", "repeat", "stand-down", "test", "report"]
Words = Mapping[MarkedKind, Sequence[str]]

# These mean nothing else, whatever follows them.
_PLAIN_WORDS: dict[Kind, str] = {
    Kind.UPDATE: """update, updated, amendment, correction, additional info, aktualisierung,
        einsatzupdate, nachtrag, korrektur, actualización, täiendus, uuendus, päivitys,
        mise à jour, aanvulling, uppdatering, aggiornamento, atualização, aktualizacja""",
    Kind.REPEAT: """repeat page, re-page, repage, second page, 2nd page, wiederholung, nachalarm,
        nachalarmierung, repetición, kordus, kordushäire, uusintahälytys, herhaling""",
    Kind.STAND_DOWN: """stand down, call cancelled, call canceled, incident cancelled,
        einsatzabbruch, alarmabbruch, einsatzstorno, einsatz storniert, einsatz abgebrochen,
        aviso anulado, servicio anulado, tühistatud, tehtävä peruttu""",
    Kind.TEST: """this is a test, this is only a test, test page, probealarm,
        testalarm, funkprobe, übungsalarm, alarma de prueba, mensaje de prueba, proovihäire,
        testhäire, testsõnum, koehälytys, testihälytys, proefalarm, provlarm""",
    Kind.REPORT: """final report, closing report, clear report, after action report,
        abschlussbericht, einsatzabschluss, abschlussfax, informe final, lõpparuanne,
        loppuraportti, rapport final, eindrapport""",
}
# These also begin ordinary sentences, and count only when they stand apart.
_COMMON_WORDS: dict[Kind, str] = {
    Kind.REPEAT: "repeat, resend, reminder, rappel",
    Kind.STAND_DOWN: """cancel, cancelled, canceled, cancellation, cancel call, disregard, storno,
        storniert, entwarnung, anulado, anulada, anulación, cancelado, cancelada, tühistus,
        peruttu, peruutus, annulé, annulation, geannuleerd, intrekken, återkallad, annullato""",
    Kind.TEST: """test, testing, test alarm, test call, weekly test, monthly test, radio test,
        pager test, test message, exercise, übung, prueba, simulacro, õppus, testi, harjoitus,
        essai, exercice, oefening, övning, esercitazione, teste""",
    Kind.REPORT: "incident closed, call closed, einsatzbericht, einsatz beendet",
}
_BY_GRAVITY = (Kind.TEST, Kind.REPORT, Kind.STAND_DOWN, Kind.UPDATE, Kind.REPEAT)

_LEAD = r"[\s*#!\[(<=-]*"
_MARK = r"[ \t]*(?:$|[:;!*#\])>|]|[.,](?!\S)|[–—=/-]+(?!\S))"
# "Cancel 4471" is a stand-down, but "Test 12 Mill Lane" may be a fire.
_STANDS_APART = {
    Kind.TEST: re.compile(rf"{_MARK}|[\W\d]*$"),
    None: re.compile(rf"{_MARK}|[ \t]+#?\S*\d"),
}
_NO = r"(?:no?|nein|non|nee|ei|false|0)\s*(?:$|[;|,./(\]–-])"
_ANSWERED_NO = re.compile(rf"\s*(?:[:=?]\s*(?:{_NO}|-*\s*(?:$|[;|]))|\[\s*\])")
_LINES_OF_A_HEAD = 6
_AFTER_MARKER = re.compile(r"[\s:;,.!*#\])>|=–—-]*")
_FORWARD_PREFIXES = re.compile(r"(?:(?:fwd?|wg|rv|tr|vl|vb|ed|enc) ?: *)+", re.IGNORECASE)
_REPLY_PREFIX = re.compile(r"(?:re|aw|vs|sv|antw) ?:", re.IGNORECASE)
_SUBJECT_BREAK = re.compile(rf":(?!\s*{_NO})|\[(?!\s*\])|[\]()|*]| [–—/-] |(?<=\d) ", re.IGNORECASE)

_Marker = tuple[Kind, re.Pattern[str], bool]
"""The kind, its words at the start of a line, and whether they must stand apart."""


@lru_cache(maxsize=256)
def _starting_with(words: tuple[str, ...]) -> re.Pattern[str]:
    spelt = {spelling for word in words for spelling in _spellings(word)}
    choices = (r"[ -]?".join(map(re.escape, re.split("[ -]+", each))) for each in spelt)
    longest_first = "|".join(sorted(choices, key=lambda each: (-len(each), each)))
    return re.compile(rf"{_LEAD}(?:{longest_first})(?![^\W_]|-[^\W\d_])")


def _spellings(word: str) -> set[str]:
    word = " ".join(word.lower().split())
    return {fold(word), fold(word.replace("ü", "ue"))}


def _markers(own: Words) -> list[_Marker]:
    lists = [(Kind(kind), tuple(words), True) for kind, words in own.items() if words]
    lists += [(kind, tuple(words.split(",")), False) for kind, words in _PLAIN_WORDS.items()]
    lists += [(kind, tuple(words.split(",")), True) for kind, words in _COMMON_WORDS.items()]
    return [(kind, _starting_with(words), apart) for kind, words, apart in lists]


def split_marker(text: str, own: Words) -> tuple[Kind | None, str]:
    """The kind that the text's first words mark it as, and the text without them."""
    line = fold(text[:200].partition("\n")[0])
    for kind, words, must_stand_apart in _markers(own):
        if not (found := words.match(line)):
            continue
        apart = _STANDS_APART.get(kind, _STANDS_APART[None])
        is_form_field = kind is not Kind.UPDATE and _ANSWERED_NO.match(line, found.end())
        if not is_form_field and (not must_stand_apart or apart.match(line, found.end())):
            after = _AFTER_MARKER.match(text, found.end())
            return kind, text[after.end() if after else found.end() :]
    return None, text


def kind_of_headline(text: str, own: Words) -> Kind | None:
    return split_marker(text, own)[0]


def kind_of_subject(subject: str, own: Words) -> Kind | None:
    if _REPLY_PREFIX.match(subject):
        # A reply keeps the subject of an old test or stand-down, whatever it says itself.
        return None
    prefixes = _FORWARD_PREFIXES.match(subject)
    subject = subject[prefixes.end() if prefixes else 0 :]
    alone = (split_marker(each.strip(), own) for each in _SUBJECT_BREAK.split(subject)[:20])
    kinds = [kind_of_headline(subject, own), *(kind for kind, rest in alone if not rest)]
    return gravest(*kinds) if any(kinds) else None


def is_forward(subject: str) -> bool:
    return _FORWARD_PREFIXES.match(subject) is not None


def gravest(*kinds: Kind | None) -> Kind:
    """The test of a stand-down is a test, and an update that says "cancelled" is a stand-down."""
    return next((kind for kind in _BY_GRAVITY if kind in kinds), Kind.NEW)


def kind_of_banner(text: str) -> Kind | None:
    """A line such as "*** PROBEALARM ***" below a fax's letterhead."""
    for line in text.split("\n", _LINES_OF_A_HEAD)[:_LINES_OF_A_HEAD]:
        kind, rest = split_marker(line, {})
        if kind and not rest and line.lstrip().startswith(("**", "##", "!!")):
            return kind
    return None


def marking_words(kind: Kind) -> set[str]:
    return set(re.findall(r"\w+", fold(f"{_PLAIN_WORDS[kind]} {_COMMON_WORDS.get(kind, '')}")))
