"""The text that a reader of an HTML mail would see, line by line."""

import re
from html.parser import HTMLParser

_BLOCKS = {"p", "div", "tr", "li", "table", "pre", "h1", "h2", "h3", "h4", "h5", "h6"}
_CELLS = {"td", "th"}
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
        if tag in _BLOCKS and self.lines[-1].strip():
            self.lines.append("")
        elif tag in _CELLS:
            self.lines[-1] += " "


def html_to_text(html: str) -> str:
    collector = _TextCollector()
    collector.feed(html)
    collector.close()
    return "\n".join(re.sub(r"\s+", " ", line).strip() for line in collector.lines)
