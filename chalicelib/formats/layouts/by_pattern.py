"""Parts picked out by the named groups of one pattern."""

from chalicelib.formats.layouts.definition import Layout, Part
from chalicelib.formats.layouts.patterns import compiled
from chalicelib.formats.layouts.pieces import Cut, Piece, pieces_in_match


def cut_by_pattern(layout: Layout, text: str) -> Cut:
    match = compiled(layout.pattern).search(text)
    if match is None:
        return Cut()
    pieces = pieces_in_match(match)
    around = (text[: match.start()].strip(), text[match.end() :].strip())
    return Cut([*pieces, *(Piece(Part.NOTES, each) for each in around)], evidence=len(pieces))
