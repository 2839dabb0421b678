"""Files as people save them, and what an import makes of them."""

import csv
import io
import json
from zipfile import ZipFile

from openpyxl import Workbook

from chalicelib.imports.choices import ImportChoices, ImportKind
from chalicelib.imports.entries import Target
from chalicelib.imports.kinds import IMPORTERS
from chalicelib.imports.planning import make_plan
from chalicelib.imports.reading import read_table


def as_csv(rows, encoding="utf-8", **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows(rows)
    return text.getvalue().encode(encoding)


def as_xlsx(rows=None, **sheets):
    book = Workbook(write_only=True)
    for title, each in (sheets or {"Sheet": rows}).items():
        sheet = book.create_sheet(title)
        for row in each:
            sheet.append(row)
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def as_large_xlsx(rows):
    """For plain words and numbers. openpyxl takes longer to write them than an import to read."""

    def cell(value):
        is_text = isinstance(value, str)
        return (
            f'<c t="inlineStr"><is><t>{value}</t></is></c>' if is_text else f"<c><v>{value}</v></c>"
        )

    lines = "".join(f"<row>{''.join(map(cell, row))}</row>" for row in rows)
    sheet = f"<worksheet><sheetData>{lines}</sheetData></worksheet>"
    content = io.BytesIO()
    with ZipFile(io.BytesIO(as_xlsx([["x"]]))) as small, ZipFile(content, "w") as large:
        for name in small.namelist():
            large.writestr(name, sheet if name.endswith("sheet1.xml") else small.read(name))
    return content.getvalue()


def as_geojson(rows):
    headings, *others = rows
    features = []
    for row in others:
        properties = dict(zip(headings, row, strict=True))
        point = [properties.pop("lon", None), properties.pop("lat", None)]
        geometry = None if None in point else {"type": "Point", "coordinates": point}
        features.append({"type": "Feature", "properties": properties, "geometry": geometry})
    return json.dumps({"type": "FeatureCollection", "features": features}).encode()


def tried(kind, content, country="EE", **choices):
    """The plan of an import into nothing."""
    importer = IMPORTERS[ImportKind(kind)]
    content = content.encode() if isinstance(content, str) else content
    reading = read_table(importer, content, ImportChoices(**choices), country)
    return make_plan(importer, Target(""), reading)


def records(plan, *keys):
    assert plan.cause is None, plan.cause
    flat = [entry.flat() for entry in plan.entries]
    return [each[keys[0]] if len(keys) == 1 else tuple(map(each.get, keys)) for each in flat]


def findings(plan):
    return [(finding.row, finding.code) for finding in plan.findings]
