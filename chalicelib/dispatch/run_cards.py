"""How many units of each type a code needs, in one sector and at one alarm level."""

from chalicelib.dispatch.handbook import TypeCode
from chalicelib.formats.words import fold

ANY_TYPE = ""


def name_key(name: str) -> str:
    """Types and sectors are typed by hand in two places, so case and accents do not count."""
    return " ".join(fold(name).split())


def needs_of(code: TypeCode | None, sector: str, level: int) -> dict[str, int]:
    """A sector's own line replaces the general one. A higher level never needs less."""
    lines = code.run_card if code else []
    general = {line.level: line for line in lines if not line.sector}
    own = {line.level: line for line in lines if name_key(line.sector) == name_key(sector)}
    spelling: dict[str, str] = {}
    needs: dict[str, int] = {}
    for line_level, line in sorted((general | own).items()):
        for need in line.needs if line_level <= level else []:
            name = spelling.setdefault(name_key(need.type), need.type)
            needs[name] = max(needs.get(name, 0), need.count)
    return needs or {ANY_TYPE: 1}


def is_of_type(unit_type: str, needed: str) -> bool:
    return needed == ANY_TYPE or name_key(unit_type) == name_key(needed)
