"""Reading a member from a row."""

import re
from dataclasses import dataclass

from chalicelib.accounts.members import DRIVER, Role
from chalicelib.core.errors import InvalidError
from chalicelib.formats.phones import StoredPhone, read_stored_phone
from chalicelib.formats.tables.cells import folded, read_yes_or_no, without_empty_fraction
from chalicelib.imports.entries import Entry
from chalicelib.imports.findings import FindingCode, FlatRecord, RowError
from chalicelib.imports.rows import NAME_LENGTH, Cells, checked_name, quoted
from chalicelib.imports.vocabulary import STATION_WORD
from chalicelib.roster.membership import MAX_SKILLS

_ROLE_WORDS = {
    Role.ADMIN: "admin|administrator(in)?|administradora?|administraator|haldur",
    Role.AGENT: "agente?|calltaker",
    Role.INTERPRETER: "interpreter?|tolk|dolmetscher(in)?",
    Role.DISPATCHER: "dispatcher|despachadora?|dispetser|valjakutsuja|disponent(in)?",
    Role.CHIEF: "(fire|station)?chief|jef[ea](de(parque|cuerpo))?|comandante|(komando)?pealik"
    "|wehr(fuhrer|fuehrer|leiter)(in)?|kommandant(in)?",
    Role.RESPONDER: "responder|member|volunteer|firefighter|crew|bomber[oa]|voluntari[oa]|miembro"
    "|interviniente|paastja|vabatahtlik(paastja)?|liige|reageerija|mitglied|einsatzkraft"
    "|feuerwehr(mann|frau)|trupp(mann|frau)",
}
_ROLES = {role: re.compile(words) for role, words in _ROLE_WORDS.items()}
_DRIVER = re.compile(
    "driver|conductora?|chofer|maquinista|(auto|soiduki)juht|(kraft)?fahrer(in)?|maschinist(in)?"
)
_BETWEEN_WORDS = re.compile(r"[,;/|+&\n]| (?:and|y|ja|und) ")
_BETWEEN_STATIONS = re.compile(r"[;|\n]")
_BETWEEN_PHONES = re.compile(
    r"[;|\n]|, |:::| (?:or|o|või|oder) |(?<=\d{4}),(?=\+|\d{7})|/(?=\s*\+)"
    r"|(?<=\d{6}) +(?=\+|0\d{2,4}[/ -]?\d{6})"
)
_NO_PHONE = re.compile("0|none|no|kein(e|s|handy)?|ohne|ninguno|notiene|sin(telefono)?|puudub")
# What is left when a spreadsheet has shown 3.72512E+10, and that was saved and opened again.
_PERHAPS_ROUNDED = re.compile(r"\d{6}0{5,}")


@dataclass(slots=True, kw_only=True)
class MemberEntry(Entry):
    phone: str = ""
    roles: tuple[Role, ...] = ()
    skills: tuple[str, ...] = ()
    is_driver: bool | None = None
    stations: tuple[str, ...] = ()
    """By name. Once they are matched, `station_ids` has the id of each."""
    station_ids: tuple[str, ...] = ()
    has_account: bool = False

    def flat(self) -> FlatRecord:
        return {
            "row": self.row,
            "reference": self.reference or None,
            "name": self.name,
            "phone": self.phone or None,
            "roles": [role.value for role in self.roles],
            "skills": list(self.skills_after(())),
            "stations": list(self.stations),
        }

    def skills_after(self, held: tuple[str, ...]) -> tuple[str, ...]:
        skills = set(self.skills or held)
        if self.is_driver is not None:
            skills = skills | {DRIVER} if self.is_driver else skills - {DRIVER}
        return tuple(sorted(skills))


def read_member(cells: Cells) -> MemberEntry:
    name = checked_name(_name(cells))
    if _is_subheading(cells, name):
        message = f"{quoted(name)} is taken for a subheading. Give stations a column."
        raise RowError(FindingCode.BAD_ROW, message)
    skills = {DRIVER if _is_driver(word) else word.casefold() for word in _words(cells, "skills")}
    if len(skills) >= MAX_SKILLS or any(len(skill) > NAME_LENGTH for skill in skills):
        cells.warn(FindingCode.BAD_VALUE, f"The skills of {name} are too many or too long to keep.")
        skills &= {DRIVER}
    stations = (
        " ".join(each.split()) for each in _BETWEEN_STATIONS.split(cells.values.get("station", ""))
    )
    return MemberEntry(
        row=cells.row,
        reference=cells.code("reference"),
        name=name,
        phone=_phone(cells, name),
        roles=_roles(cells),
        skills=tuple(sorted(skills)),
        is_driver=True if DRIVER in skills else _drives(cells),
        stations=tuple(checked_name(without_empty_fraction(s)) for s in stations if folded(s)),
    )


def _name(cells: Cells) -> str:
    name, first = cells.text("name"), cells.text("first_name")
    last = f"{cells.text('last_name')} {cells.text('second_last_name')}".strip()
    if first and last:
        return f"{first} {last}"
    # Beside "Vorname", "Name" is the surname; beside "Apellidos", "Nombre" is the first name.
    if f" {first or last} " in f" {name.replace(',', ' ')} " and name != (first or last):
        return name
    return " ".join(filter(None, (first, name, last)))


def _is_subheading(cells: Cells, name: str) -> bool:
    is_alone = len(cells.values) > 1 and sum(map(bool, cells.values.values())) == 1
    return (
        is_alone
        and "," not in name
        and bool(STATION_WORD.fullmatch(folded(name.split(maxsplit=1)[0])))
    )


def _words(cells: Cells, name: str) -> list[str]:
    words = _BETWEEN_WORDS.split(cells.values.get(name, ""))
    return [" ".join(word.split()) for word in words if folded(word)]


def _is_driver(word: str) -> bool:
    return _DRIVER.fullmatch(folded(word)) is not None


def _roles(cells: Cells) -> tuple[Role, ...]:
    found: set[Role] = set()
    for word in _words(cells, "roles"):
        named = {role for role, pattern in _ROLES.items() if pattern.fullmatch(folded(word))}
        if not named and not _is_driver(word):
            message = f"The role {quoted(word)} is passed over: it is none of {', '.join(Role)}."
            cells.warn(FindingCode.BAD_VALUE, message)
        found |= named
    return tuple(role for role in Role if role in found)


def _drives(cells: Cells) -> bool | None:
    written = cells.code("driver")
    if any(map(_is_driver, (written, *_words(cells, "roles")))):
        return True
    if not written:
        # In a column of crosses, the empty cell is the "no".
        return False if "driver" in cells.values else None
    answer = read_yes_or_no(written)
    if answer is None:
        cells.warn(FindingCode.BAD_VALUE, f"The driver cell {quoted(written)} is not yes or no.")
    return answer


def _phone(cells: Cells, name: str) -> str:
    phones: list[tuple[str, StoredPhone]] = []
    refusal = None
    for written in _written_phones(cells):
        try:
            phones.append((written, read_stored_phone(written, cells.country)))
        except InvalidError as error:
            refusal = refusal or f"The phone {quoted(written)} of {name} {error}."
    if not phones:
        if refusal:
            raise RowError(FindingCode.BAD_PHONE, refusal)
        return ""
    written, phone = min(phones, key=lambda each: each[1].kind != "mobile")
    if refusal:
        cells.warn(FindingCode.BAD_PHONE, f"{refusal} {phone.e164} is used.")
    if doubt := _doubt(written, phone):
        cells.warn(FindingCode.PHONE_IN_DOUBT, f"The phone {phone.e164} of {name} {doubt}.")
    return phone.e164


def _written_phones(cells: Cells) -> list[str]:
    found: list[str] = []
    for name in ("phone", "other_phone"):
        for part in _BETWEEN_PHONES.split(cells.values.get(name, "")[:200]):
            digits = [sum(map(str.isdigit, half)) for half in part.split("/")]
            # A slash also parts a German number from its prefix, as in +49 8153/1234567.
            is_two = min(digits) >= 7
            found += part.split("/") if is_two else [part]
    found = [each.strip() for each in found if each.strip()]
    return [_with_codes(cells, each) for each in found if not _NO_PHONE.fullmatch(folded(each))]


def _with_codes(cells: Cells, written: str) -> str:
    """Some lists keep the dialling codes in columns of their own."""
    if written.startswith(("+", "00")) or not {"area_code", "country_code"} & cells.values.keys():
        return written
    area, country = cells.code("area_code"), cells.code("country_code").lstrip("+0")
    written = without_empty_fraction(written)
    if any(map(str.isdecimal, area)) and not written.startswith(("0", "(")):
        written = f"{area} {written}"
    return f"+{country} {written}" if country.isdecimal() else written


def _doubt(written: str, phone: StoredPhone) -> str | None:
    if phone.is_plus_assumed:
        return "had no plus, and is taken to be from abroad"
    if phone.kind == "landline":
        return "is a landline, which may take no SMS"
    if phone.kind == "unknown":
        return "is in no range that its country is known to use"
    if _PERHAPS_ROUNDED.fullmatch(written):
        return "ends in zeros, as if a spreadsheet had rounded it"
    return None
