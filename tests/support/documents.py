"""CAP alerts and PDFs, made up for the tests."""

from xml.sax.saxutils import escape


def alert(identifier, kind="Alert", *, minute=0, follows=(), status="Actual", headline="Flood"):
    def sent(at):
        return f"2036-03-14T00:{at:02}:00-00:00"

    references = " ".join(f"office@example.org,{each},{sent(0)}" for each in follows)
    return f"""<?xml version="1.0" encoding="UTF-8"?>
<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">
  <identifier>{identifier}</identifier><sender>office@example.org</sender>
  <sent>{sent(minute)}</sent><status>{status}</status><msgType>{kind}</msgType>
  <scope>Public</scope>{f"<references>{references}</references>" if follows else ""}
  <info>
    <category>Met</category><event>Flood</event><urgency>Immediate</urgency>
    <severity>Severe</severity><certainty>Observed</certainty>
    <headline>{escape(headline)}</headline>
    <area><areaDesc>Vääna jõgi</areaDesc><circle>59.3,24.65 1</circle></area>
  </info>
</alert>""".encode()


def pdf(*rows):
    """Each row is a list of cells. They are drawn column by column, as form tools do."""
    cells = sorted((x, y, cell) for y, row in enumerate(rows) for x, cell in enumerate(row))
    drawing = "".join(
        f"BT /F1 11 Tf {50 + 200 * x} {780 - 16 * y} Td <{cell.encode('cp1252').hex()}> Tj ET\n"
        for x, y, cell in cells
    )
    objects = [
        "<< /Type /Catalog /Pages 2 0 R >>",
        "<< /Type /Pages /Kids [3 0 R] /Count 1 >>",
        "<< /Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] /Contents 4 0 R"
        " /Resources << /Font << /F1 5 0 R >> >> >>",
        f"<< /Length {len(drawing)} >>\nstream\n{drawing}endstream",
        "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>",
    ]
    body, offsets = "%PDF-1.4\n", []
    for number, each in enumerate(objects, 1):
        offsets.append(len(body))
        body += f"{number} 0 obj\n{each}\nendobj\n"
    table = "".join(f"{offset:010} 00000 n \n" for offset in offsets)
    ending = f"trailer\n<< /Size 6 /Root 1 0 R >>\nstartxref\n{len(body)}\n%%EOF\n"
    return f"{body}xref\n0 6\n0000000000 65535 f \n{table}{ending}".encode()


def marked(template):
    """A sample from a text in which `{part:words}` marks a part."""
    text, marks = "", []
    for before, _, rest in (piece.partition("{") for piece in template.split("}")):
        text += before
        if rest:
            part, _, words = rest.partition(":")
            marks.append({"part": part, "start": len(text), "end": len(text) + len(words)})
            text += words
    return {"text": text, "marks": marks}
