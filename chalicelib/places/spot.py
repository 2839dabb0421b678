"""A position that a member gives for something on the map."""

from chalicelib.core.errors import InvalidError
from chalicelib.core.inputs import Input, Latitude, Longitude
from chalicelib.formats.coordinates import Position


class SpotIn(Input):
    latitude: Latitude
    longitude: Longitude

    def position(self) -> Position:
        position = Position.of(self.latitude, self.longitude)
        if position is None:
            raise InvalidError("0, 0 is what a device gives for no position", field="latitude")
        return position
