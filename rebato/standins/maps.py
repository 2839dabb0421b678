"""Stand-ins for OSRM, Amazon Location and Nominatim. Their roads run straight, at 36 km/h."""

from typing import Any

from starlette.requests import Request
from starlette.responses import JSONResponse, Response

from chalicelib.formats.coordinates import Position
from rebato.standins.network import Network

OSRM_PATH = "/table/v1/{profile}/{places}"
AMAZON_PATH = "/v2/route-matrix"
GEOCODER_PATH = "/search"

METRES_PER_SECOND = 10
_FAULTS = {
    "down": (500, "InternalServerException"),
    "throttled": (429, "ThrottlingException"),
    "bad_credentials": (403, "AccessDeniedException"),
}


def _refusal(status: int, code: str) -> Response:
    return JSONResponse({"code": code, "message": "Stand-in"}, status, {"x-amzn-ErrorType": code})


async def _instead(network: Network, question: dict[str, Any]) -> Response | None:
    network.maps.questions.append(question)
    if refusal := _FAULTS.get(await network.admit("maps", is_message=False)):
        return _refusal(*refusal)
    return None if network.maps.garbled is None else Response(network.maps.garbled)


def _position(east: str | float, north: str | float) -> Position:
    return Position(latitude=float(north), longitude=float(east))


def _metres(network: Network, origin: Position, destination: Position) -> float | None:
    is_cut_off = origin in network.maps.islands or destination in network.maps.islands
    return None if is_cut_off else origin.metres_to(destination)


async def osrm_table(network: Network, request: Request) -> Response:
    places = [_position(*pair.split(",")) for pair in request.path_params["places"].split(";")]
    origins, ends = (
        [places[int(index)] for index in request.query_params[name].split(";")]
        for name in ("sources", "destinations")
    )
    if instead := await _instead(network, {"origins": origins}):
        return instead
    if len(places) > 100:
        return _refusal(400, "TooBig")
    rows = [[_metres(network, origin, end) for end in ends] for origin in origins]

    def snapped(asked: list[Position]) -> list[dict[str, float]]:
        return [{"distance": 40_000 if each in network.maps.unmapped else 4} for each in asked]

    return JSONResponse(
        {
            "code": "Ok",
            "durations": [[each and each / METRES_PER_SECOND for each in row] for row in rows],
            "distances": rows,
            "sources": snapped(origins),
            "destinations": snapped(ends),
        }
    )


async def amazon_matrix(network: Network, request: Request) -> Response:
    body = await request.json()
    origins, ends = (
        [_position(*each["Position"]) for each in body[name]]
        for name in ("Origins", "Destinations")
    )
    if instead := await _instead(network, {"origins": origins}):
        return instead
    if len(origins) > 15:
        return _refusal(400, "ValidationException")

    def entry(origin: Position, end: Position) -> dict[str, Any]:
        metres = _metres(network, origin, end)
        if origin in network.maps.unmapped or end in network.maps.unmapped:
            return {"Distance": 0, "Duration": 0, "Error": "NoMatch"}
        if metres is None:
            return {"Distance": 0, "Duration": 0, "Error": "NoRoute"}
        return {"Distance": round(metres), "Duration": round(metres / METRES_PER_SECOND)}

    rows = [[entry(origin, end) for end in ends] for origin in origins]
    errors = sum("Error" in each for row in rows for each in row)
    return JSONResponse(
        {"RouteMatrix": rows, "ErrorCount": errors, "RoutingBoundary": body["RoutingBoundary"]}
    )


async def geocode(network: Network, request: Request) -> Response:
    if instead := await _instead(network, dict(request.query_params)):
        return instead
    return JSONResponse(
        [
            {"display_name": label, "lat": str(at.latitude), "lon": str(at.longitude)}
            for label, at in network.maps.addresses.items()
            if request.query_params["q"].casefold() in label.casefold()
        ]
    )
