"""Water sources and notes on places, as the API shows them."""

from chalicelib.formats.coordinates import Position
from chalicelib.places.water import WaterSource
from functions.models.common import Output


class WaterSourceOut(Output):
    """Flow, diameter and capacity are as the file wrote them. `metres` is from the point asked."""

    id: str
    position: Position
    reference: str
    name: str
    type: str
    address: str
    notes: str
    flow: str
    diameter: str
    capacity: str
    metres: int | None

    @classmethod
    def of(cls, source: WaterSource, point: Position | None = None) -> "WaterSourceOut":
        return cls.pick(source, metres=round(point.metres_to(source.position)) if point else None)
