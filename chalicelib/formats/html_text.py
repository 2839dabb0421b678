"""The text that a reader of an HTML mail would see, line by line."""

import re
from html.parser import HTMLParser

_BLOCKS = {"p", "div", "tr", "li", "table", "pre", "h1", "h2", "h3", "h4", "h5", "h6"}
_BLOCKS |= {"blockquote", "dt", "dd", "hr", "section", "ul", "ol"}
_CELLS = {"td", "th"}
_CELL_BREAK = "\0"
_HIDDEN = {"script", "style", "title"}


class _TextCollector(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.lines = [""]
        self._hidden = False
        self._preformatted = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._hidden = tag in _HIDDEN
        self._preformatted |= tag == "pre"
        if tag == "br":
            self.lines.append("")
        self._separate(tag)

    def handle_endtag(self, tag: str) -> None:
        self._hidden = False
        self._preformatted &= tag != "pre"
        self._separate(tag)

    def handle_data(self, data: str) -> None:
        if self._hidden:
            return
        first, *others = data.split("\n") if self._preformatted else [data]
        self.lines[-1] += first
        self.lines += others

    def _separate(self, tag: str) -> None:
        if tag in _BLOCKS and self.lines[-1].strip().strip(_CELL_BREAK):
            self.lines.append("")
        elif tag in _CELLS:
            self.lines[-1] += _CELL_BREAK


def html_to_text(html: str) -> str:
    """A tab stands between the cells of a row."""
    collector = _TextCollector()
    collector.feed(html)
    collector.close()
    return "\n".join(map(_cells_apart, collector.lines))


def _cells_apart(line: str) -> str:
    cells = (re.sub(r"\s+", " ", cell).strip() for cell in line.split(_CELL_BREAK))
    return "\t".join(filter(None, cells))
