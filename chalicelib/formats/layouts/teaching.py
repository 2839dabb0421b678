"""A layout worked out from one message in which someone has marked which part is what."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Annotated, NamedTuple

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from chalicelib.core.errors import InvalidError
from chalicelib.core.text import one_line, tidy
from chalicelib.formats.layouts.applying import Fit
from chalicelib.formats.layouts.by_label import heading_in, label_key
from chalicelib.formats.layouts.definition import Layout, Method, Part, Slot
from chalicelib.formats.layouts.shapes import Span, pattern_around, slot_for
from chalicelib.formats.mail import Letter
from chalicelib.formats.markers import split_marker
from chalicelib.formats.reading import MAX_LINE, MAX_TEXT

_DELIMITERS = (";", "|", "\t", "*", "#", " / ", " - ", "/", ",")
_LABEL_BEFORE = re.compile(r"([^\W\d_][^:=\t;|]{0,44}?)\s*(?:([:=\t])\s*)?")
_MOST_WORDS_IN_A_BARE_LABEL = 2


class Mark(BaseModel):
    """`start` and `end` count code points."""

    model_config = ConfigDict(extra="forbid")

    part: Part
    start: Annotated[int, Field(ge=0)]
    end: Annotated[int, Field(ge=1)]
    in_subject: bool = False


class Sample(BaseModel):
    model_config = ConfigDict(extra="forbid")

    text: Annotated[str, Field(max_length=MAX_TEXT)]
    subject: Annotated[str, Field(max_length=MAX_LINE)] = ""
    marks: Annotated[list[Mark], Field(max_length=40)] = []

    def letter(self) -> Letter:
        return Letter(tidy(self.text), one_line(self.subject))


class _Cell(NamedTuple):
    text: str
    spans: list[Span]


@dataclass(frozen=True)
class _Marked:
    text: str
    spans: list[Span]

    def cells(self, separator: str) -> Iterator[_Cell]:
        """A span that crosses a separator is in each of its cells."""
        start = 0
        for cell in self.text.split(separator):
            low = start + len(cell) - len(cell.lstrip())
            high = low + len(cell.strip())
            inside = (s for s in self.spans if s.start < high and s.end > low and low < high)
            spans = [Span(max(s.start, low) - low, min(s.end, high) - low, s.part) for s in inside]
            yield _Cell(cell.strip(), spans)
            start += len(cell) + len(separator)


def teach(sample: Sample, method: Method | None = None) -> Layout:
    """The first kind of layout that reads the sample just as it was marked."""
    body, subject = _marked(sample, in_subject=False), _marked(sample, in_subject=True)
    if not any(mark.part in (Part.SUMMARY, Part.CODE) for mark in sample.marks):
        raise InvalidError("must say which part tells what happened", field="marks")
    if not body.spans:
        raise InvalidError("must include a part of the text", field="marks")
    for each in [method] if method else list(_DRAFTERS):
        try:
            layout = _DRAFTERS[each](body)
            if layout and subject.spans:
                pattern = pattern_around(subject.text, subject.spans, is_whole=False)
                layout = Layout.model_validate(dict(layout) | {"subject_pattern": pattern})
        except ValidationError:
            continue
        if layout and _reads_as_marked(layout, sample.letter(), body, subject):
            return layout
    how = f"a layout by {method}" if method else "any layout"
    raise InvalidError(f"cannot be told apart by {how}; mark each part whole", field="marks")


def _marked(sample: Sample, *, in_subject: bool) -> _Marked:
    """With the text as a layout will see it: tidied, and without a leading "UPDATE"."""
    written, text, spans, done = sample.subject if in_subject else sample.text, "", [], 0
    marks = (mark for mark in sample.marks if mark.in_subject == in_subject)
    for mark in sorted(marks, key=lambda each: each.start):
        if mark.start < done or not mark.start < mark.end <= len(written):
            raise InvalidError("must lie within the message, and not overlap", field="marks")
        value = written[mark.start : mark.end]
        if not tidy(value):
            continue
        start = mark.start + len(value) - len(value.lstrip())
        text += tidy(f"|{written[done:start]}|")[1:-1]
        spans.append(Span(len(text), len(text) + len(tidy(value)), mark.part))
        text, done = text + tidy(value), start + len(value.strip())
    text = (text + tidy(f"|{written[done:]}")[1:]).rstrip()
    rest = text.lstrip() if in_subject else split_marker(text.lstrip(), {})[1]
    lost = len(text) - len(rest)
    kept = [Span(s.start - lost, s.end - lost, s.part) for s in spans if s.start >= lost]
    return _Marked(rest, kept)


def _reads_as_marked(layout: Layout, letter: Letter, *marked: _Marked) -> bool:
    def words(text: str) -> Counter[str]:
        return Counter(re.findall(r"\w+", text))

    cut = Fit.of(layout, letter).cut
    for part in set(Part) - {Part.IGNORE}:
        spans = (
            each.text[s.start : s.end] for each in marked for s in each.spans if s.part is part
        )
        wanted, read = words(" ".join(spans)), words(" ".join(p.labelled for p in cut.of(part)))
        values = words(" ".join(piece.text for piece in cut.of(part)))
        # What is left unmarked goes into the notes.
        if wanted - read or (part is not Part.NOTES and values - wanted):
            return False
    return not cut.doubts


def _by_labels(marked: _Marked) -> Layout | None:
    slots: list[Slot] = []
    lines = [cell for cell in marked.cells("\n") if cell.text]
    is_sectioned, section = any(heading_in(line.text) for line in lines), []
    for text, spans in lines:
        if heading := heading_in(text):
            section = [heading]
            # It fences the section off, so that its labels are not read as another's.
            slots.append(Slot(sections=section))
        done = 0
        for span in spans:
            found = _LABEL_BEFORE.fullmatch(text[done : span.start].lstrip(" \t;|,/*"))
            if slot := _labelled_slot(found, span.part, section if is_sectioned else []):
                slots.append(slot)
            elif span.start == 0 and section and not any(s.labels for s in _in(slots, section)):
                whole = _in(slots, section)[0]
                whole.part, whole.takes_many = span.part, True
            elif span.part is not Part.NOTES and not (slots and slots[-1].part is span.part):
                return None
            done = span.end
    if sum(bool(slot.labels) and slot.needs_colon for slot in slots) < 2:
        return None
    distinct = {(*map(label_key, s.labels), *s.sections): s for s in slots}
    return Layout(method=Method.LABELS, slots=list(distinct.values()))


def _in(slots: list[Slot], section: list[str]) -> list[Slot]:
    return [slot for slot in slots if slot.sections == section]


def _labelled_slot(label: re.Match[str] | None, part: Part, sections: list[str]) -> Slot | None:
    if label is None or (not label[2] and len(label[1].split()) > _MOST_WORDS_IN_A_BARE_LABEL):
        return None
    return Slot(
        part=part,
        labels=[label[1]],
        sections=sections,
        needs_colon=bool(label[2]),
        takes_many=part is Part.NOTES,
    )


def _by_lines(marked: _Marked) -> Layout | None:
    cells = [cell for cell in marked.cells("\n") if cell.text]
    return Layout(method=Method.LINES, slots=_slots(cells)) if len(cells) > 1 else None


def _by_delimiter(marked: _Marked) -> Layout | None:
    def marked_cells(delimiter: str) -> int:
        cuts_a_part = any(delimiter in marked.text[s.start : s.end] for s in marked.spans[:-1])
        return 0 if cuts_a_part else sum(bool(cell.spans) for cell in marked.cells(delimiter))

    delimiter = max(_DELIMITERS, key=marked_cells)
    if marked_cells(delimiter) < 2 or marked.text.count("\n") > marked.text.count(delimiter):
        return None
    cells = list(marked.cells(delimiter))
    return Layout(method=Method.DELIMITER, delimiter=delimiter, slots=_slots(cells))


def _slots(cells: list[_Cell]) -> list[Slot]:
    last = max(
        at for at, cell in enumerate(cells) if any(s.part is not Part.NOTES for s in cell.spans)
    )
    slots = [slot_for(*cell) for cell in cells[: last + 1]]
    rest = [cell for cell in cells[last + 1 :] if cell.text]
    if rest or slots[-1].pattern:
        # After a part of no known form, only the count of lines shows that none is missing.
        slots.append(Slot(takes_many=True, is_optional=bool(slots[-1].pattern)))
    return slots


def _by_pattern(marked: _Marked) -> Layout:
    return Layout(method=Method.PATTERN, pattern=pattern_around(marked.text, marked.spans))


_DRAFTERS: dict[Method, Callable[[_Marked], Layout | None]] = {
    Method.LABELS: _by_labels,
    Method.DELIMITER: _by_delimiter,
    Method.LINES: _by_lines,
    Method.PATTERN: _by_pattern,
}
