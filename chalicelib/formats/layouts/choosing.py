"""Which layout a letter follows, and what can be read with none."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from chalicelib.formats.caveats import Caveat
from chalicelib.formats.layouts.applying import Fit
from chalicelib.formats.layouts.catalogue import SHIPPED_NAMES, shipped
from chalicelib.formats.layouts.definition import Layout
from chalicelib.formats.locating import Ground, locate
from chalicelib.formats.mail import Letter
from chalicelib.formats.markers import Words, gravest, kind_of_headline, kind_of_subject
from chalicelib.formats.reading import Reading, as_plain_text

# One recognised line proves nothing: any message may hold a link or a "Note:".
_ENOUGH_EVIDENCE = 2


@dataclass(frozen=True)
class Context:
    """What is known about the sender."""

    ground: Ground = field(default_factory=Ground)
    taught: Mapping[str, Layout] = field(default_factory=dict)
    """The organisation's own layouts, by id."""
    language: str = "en"

    def layout(self, name: str) -> Layout | None:
        return shipped(name) if name in SHIPPED_NAMES else self.taught.get(name)


def read_by(name: str, letter: Letter, context: Context) -> Reading | None:
    """None if nothing in the letter follows the layout."""
    layout = context.layout(name)
    fit = Fit.of(layout, letter) if layout else None
    return _reading(name, fit, context) if fit and (fit.is_sure or fit.cut.evidence) else None


def read_by_best_fit(letter: Letter, context: Context) -> Reading | None:
    layouts = {**context.taught, **{name: shipped(name) for name in SHIPPED_NAMES}}
    fits = {name: Fit.of(layout, letter) for name, layout in layouts.items()}
    likely = [name for name, fit in fits.items() if fit.cut.evidence >= _ENOUGH_EVIDENCE]

    def merit(name: str) -> tuple[bool, int, bool]:
        # Evidence before sureness: a layout that misses a second address is sure, and wrong.
        fit = fits[name]
        return name in context.taught and fit.is_sure, fit.cut.evidence, fit.is_sure

    best = max(likely, key=merit, default=None)
    return _reading(best, fits[best], context) if best else None


def _reading(name: str, fit: Fit, context: Context) -> Reading:
    reading = fit.reading(context.ground)
    reading.layout = name
    return reading


def read_as_written(letter: Letter, context: Context) -> Reading:
    reading = as_plain_text(letter)
    reading.position, reading.warnings = locate(reading.text, context.ground)
    return reading


def read_without_layout(letter: Letter, context: Context, words: Words) -> Reading:
    reading = read_as_written(letter, context)
    subjects = (kind_of_subject(each, words) for each in letter.subjects)
    reading.kind = gravest(kind_of_headline(letter.text, words), *subjects)
    reading.warnings.insert(0, Caveat.UNREADABLE)
    return reading
