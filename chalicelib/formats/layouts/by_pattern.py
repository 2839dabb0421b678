"""Parts picked out by the named groups of one pattern."""

from chalicelib.formats.caveats import Caveat
from chalicelib.formats.layouts.definition import Layout, Part
from chalicelib.formats.layouts.patterns import compiled
from chalicelib.formats.layouts.pieces import Cut, Piece, pieces_in_match


def cut_by_pattern(layout: Layout, text: str) -> Cut:
    match = compiled(layout.pattern).search(text)
    if match is None:
        return Cut()
    pieces = pieces_in_match(match)
    around = (text[: match.start()].strip(), text[match.end() :].strip())
    cut = Cut([*pieces, *(Piece(Part.NOTES, each) for each in around)], evidence=len(pieces))
    # "Car in flames in Mill Lane" can be cut at either "in".
    greedy = compiled(layout.pattern.replace(".+?", ".+")).search(text)
    if greedy.span() == match.span() and _main(pieces_in_match(greedy)) != _main(pieces):
        cut.doubt(Caveat.LINES_IN_DOUBT)
    return cut


def _main(pieces: list[Piece]) -> list[Piece]:
    return [piece for piece in pieces if piece.part is not Part.NOTES]
