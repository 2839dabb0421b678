"""One row of a table, with its cells by field."""

from collections.abc import Callable
from dataclasses import dataclass, field

from chalicelib.core.text import clip
from chalicelib.formats.coordinates import Position
from chalicelib.formats.tables.cells import NO_RESULT, is_formula_error, without_empty_fraction
from chalicelib.imports.findings import Finding, FindingCode, RowError

NAME_LENGTH = 80
LINE_LENGTH = 500


@dataclass(slots=True)
class Cells:
    row: int
    values: dict[str, str]
    """Only of the fields that have a column."""
    point: tuple[float, float] | None
    why_no_point: str | None
    country: str | None
    locate: Callable[["Cells"], Position]
    warnings: list[Finding] = field(default_factory=list)

    def __post_init__(self) -> None:
        for name, value in list(self.values.items()):
            if value == NO_RESULT:
                message = (
                    f"The {name} is a formula with no result. Open the file and save it again."
                )
                self.warn(FindingCode.BAD_VALUE, message)
                del self.values[name]
            elif is_formula_error(value):
                self.warn(FindingCode.BAD_VALUE, f"The {name} is a formula's error, {value}.")
                del self.values[name]

    def warn(self, code: FindingCode, message: str) -> None:
        self.warnings.append(Finding(code, message, self.row))

    def text(self, name: str, length: int = LINE_LENGTH) -> str:
        text = " ".join(self.values.get(name, "").split())
        if len(text) > length:
            self.warn(FindingCode.BAD_VALUE, f"The {name} is cut to {length} characters.")
        return clip(text, length)

    def address(self) -> str:
        street, number = self.text("address"), self.code("house_number")
        is_whole = not street or number in street.replace(",", " ").split()
        return street if is_whole else clip(f"{street} {number}".strip(), LINE_LENGTH)

    def code(self, name: str) -> str:
        """Text that a spreadsheet may have taken for a number."""
        return without_empty_fraction(self.text(name, NAME_LENGTH))


def checked_name(name: str) -> str:
    if not any(map(str.isalnum, name)):
        raise RowError(FindingCode.NO_NAME, "There is no name.")
    if len(name) > NAME_LENGTH:
        message = f"The name {quoted(name)} is longer than {NAME_LENGTH} characters."
        raise RowError(FindingCode.BAD_VALUE, message)
    return name


def quoted(value: str) -> str:
    return f'"{clip(" ".join(value.split()), 60)}"'
