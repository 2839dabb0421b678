"""The text of an alarm that came as a PDF."""

import io
import logging
from itertools import islice

from chalicelib.core.text import tidy

MAX_PDF_BYTES = 10 * 1024 * 1024

_MAX_PAGES = 5
# A page of text is a few kilobytes. One this large is a drawing, and takes seconds to walk.
_MAX_PAGE_BYTES = 500_000

# Its complaints quote the document, and logs hold no personal data.
logging.getLogger("pypdf").setLevel(logging.CRITICAL)


def pdf_to_text(content: bytes) -> str:
    """Empty for a scan, and for a file that is damaged, locked or too large."""
    if len(content) > MAX_PDF_BYTES:
        return ""
    from pypdf import PdfReader

    texts = []
    try:
        for page in islice(PdfReader(io.BytesIO(content)).pages, _MAX_PAGES):
            drawing = page.get_contents()
            if drawing is not None and len(drawing.get_data()) <= _MAX_PAGE_BYTES:
                # By position, since a form's labels and values may be drawn in any order.
                laid_out = page.extract_text(extraction_mode="layout")
                texts.append(laid_out if laid_out.strip() else page.extract_text())
    except Exception:  # noqa: BLE001  The library raises all kinds on a damaged file.
        return ""
    lines = (line.strip() for line in tidy("\n".join(texts)).split("\n"))
    return "\n".join(
        "\t".join(filter(None, map(str.strip, each.split("  ")))) for each in lines if each
    )
