"""Who answers for a point: Rebato's whole lookup, beside bare shapely on the same areas."""

import gc
import statistics
import tempfile
import time
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import numpy as np
import shapely

from chalicelib.core.runtime import using
from chalicelib.formats.geofiles.boundaries import Area, read_boundaries
from chalicelib.places.jurisdictions import publish_boundaries
from chalicelib.places.lookup import look_up
from rebato.bench.result import Result
from rebato.embedded.data_folder import DataFolder
from rebato.embedded.signed_files import SignedFiles
from rebato.embedded.wiring import open_embedded

# As many as Spain has municipalities, on as much ground.
_AREAS = 8213
_COUNTRY = -9, 36, 0, 42
_POINTS = 5000

Points = list[list[float]]


class _Bare:
    """An STRtree and prepared shapes, in the quickest form that shapely has for one point."""

    def __init__(self, stored: list[bytes]) -> None:
        self._shapes = shapely.from_wkb(stored)
        self._tree = shapely.STRtree(self._shapes)
        shapely.prepare(self._shapes)

    def holds(self, latitude: float, longitude: float) -> bool:
        for place in self._tree.query(shapely.points(longitude, latitude)).tolist():
            if shapely.intersects_xy(self._shapes[place], longitude, latitude):
                return True
        return False


def measure_lookups(map_file: bytes | None, rounds: int) -> list[Result]:
    areas = _generated_areas() if map_file is None else read_boundaries(map_file).areas
    stored, points = [area.geometry.wkb for area in areas], _points_among(areas)
    with tempfile.TemporaryDirectory(prefix="rebato-bench-") as path:
        folder = DataFolder(Path(path))
        with open_embedded(folder, {}) as embedded, using(embedded.runtime):
            publish_boundaries("bench", "Bench", "areas", areas, "bench")
            bare = _Bare(stored)

            def warm() -> list[bool]:
                return [look_up(*point).sector is not None for point in points]

            def warm_and_bare() -> list[bool]:
                return [bare.holds(*point) for point in points]

            def cold() -> None:
                # The cache goes by the files' port, so a new one has nothing.
                with using(replace(embedded.runtime, files=SignedFiles(folder.files))):
                    look_up(*points[0])

            if warm() != warm_and_bare():
                raise RuntimeError("the lookup and bare shapely disagree")
            among = f"{len(areas):,} areas"
            return [
                _compare(f"lookup of {_POINTS:,} points in {among}", warm, warm_and_bare, rounds),
                _compare(
                    f"lookup from cold in {among}",
                    cold,
                    lambda: _Bare(stored).holds(*points[0]),
                    rounds,
                ),
            ]


def _compare(
    name: str, ours: Callable[[], object], baseline: Callable[[], object], rounds: int
) -> Result:
    pairs = [(_seconds(ours), _seconds(baseline)) for _ in range(rounds)]
    whole, bare = map(statistics.median, zip(*pairs, strict=True))
    return Result.of(name, whole, bare)


def _seconds(work: Callable[[], object]) -> float:
    gc.collect()
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def _generated_areas() -> list[Area]:
    country = shapely.box(*_COUNTRY)
    seats = np.random.default_rng(1).uniform(_COUNTRY[:2], _COUNTRY[2:], (_AREAS, 2))
    cells = shapely.get_parts(shapely.voronoi_polygons(shapely.multipoints(seats)))
    # About a hundred positions each, as in an official file of middling detail.
    shapes = shapely.segmentize(shapely.intersection(cells, country), 0.003)
    return [
        Area(number, f"Area {number}", None, shape, shape.area * 10_000)
        for number, shape in enumerate(shapes, 1)
    ]


def _points_among(areas: list[Area]) -> Points:
    """Each within some area's bounds: out at sea, neither side would have work to do."""
    random = np.random.default_rng(2)
    bounds = shapely.bounds([area.geometry for area in areas])[
        random.integers(len(areas), size=_POINTS)
    ]
    points: Points = random.uniform(bounds[:, :2], bounds[:, 2:])[:, ::-1].tolist()
    return points
