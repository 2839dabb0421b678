"""Runs with the functions' zip and the layer, and nothing else.

Importing is not enough: these libraries find their data and their compiled parts only when used.
"""

import importlib
import io
import math
import pkgutil

import mgrs
import openpyxl
import pypdf
import pyproj
import shapefile
import shapely


def _transforms_a_national_grid() -> bool:
    transformer = pyproj.Transformer.from_crs("EPSG:31468", "EPSG:4326", always_xy=True)
    return math.dist(transformer.transform(4431933.54, 5321356.54), (11.08597, 48.02669)) < 1e-4


def _repairs_a_polygon() -> bool:
    bow_tie = shapely.Polygon([(0, 0), (2, 2), (2, 0), (0, 2)])
    return math.isclose(shapely.make_valid(bow_tie).area, 2)


def _reads_mgrs() -> bool:
    grid = mgrs.MGRS()
    return math.dist(grid.toLatLon(grid.toMGRS(59.3, 24.66)), (59.3, 24.66)) < 1e-4


def _reads_a_workbook() -> bool:
    file, workbook = io.BytesIO(), openpyxl.Workbook()
    workbook.active.append(["Jõgi"])
    workbook.save(file)
    return list(openpyxl.load_workbook(file, read_only=True).active.values) == [("Jõgi",)]


def _reads_a_pdf() -> bool:
    file, writer = io.BytesIO(), pypdf.PdfWriter()
    writer.add_blank_page(595, 842)
    writer.write(file)
    return [page.extract_text() for page in pypdf.PdfReader(file).pages] == [""]


def _reads_a_shapefile() -> bool:
    file = io.BytesIO()
    with shapefile.Writer(shp=file) as writer:
        writer.point(1, 2)
    return list(shapefile.Reader(shp=file).shape(0).points[0]) == [1, 2]


def main() -> None:
    # Many modules are imported late, so starting the handlers says nothing about them.
    for name in ("chalicelib", "functions"):
        for module in pkgutil.walk_packages(importlib.import_module(name).__path__, f"{name}."):
            importlib.import_module(module.name)
    for name in ("icalendar", "osmium", "rapidfuzz"):
        importlib.import_module(name)
    for trial in (
        _transforms_a_national_grid,
        _repairs_a_polygon,
        _reads_mgrs,
        _reads_a_workbook,
        _reads_a_pdf,
        _reads_a_shapefile,
    ):
        if not trial():
            raise SystemExit(f"{trial.__name__.lstrip('_')} gave a wrong result")


if __name__ == "__main__":
    main()
