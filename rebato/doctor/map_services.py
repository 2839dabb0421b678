"""Which router and geocoder are in use, and whether they answer in time."""

from collections.abc import Iterator
from functools import partial

from chalicelib.accounts.organisations import oldest_organisations
from chalicelib.core.geography import Geocoder, Router
from chalicelib.core.providers import SendError
from chalicelib.core.runtime import runtime
from chalicelib.places.travel import MOST_METRES_OFF_ROAD
from chalicelib.roster.stations import Station
from rebato.doctor.finding import Finding

# Longer than the desk waits, since this first call also loads the client.
_PATIENCE_SECONDS = 5


def check_map_services() -> Iterator[Finding]:
    """A failure is only a warning: the desk works without either."""
    router, geocoder = runtime().router, runtime().geocoder
    if router:
        yield _check_router(router)
    else:
        yield Finding("routing", "ok", "No service is set up. Travel times are estimates.")
    if geocoder:
        yield _check_geocoder(geocoder)
    else:
        yield Finding("geocoder", "ok", "None is set up. Search uses the imported streets.")


def _a_station() -> Station | None:
    stations = (each for owner in oldest_organisations(1) for each in Station.all_of(owner.id))
    return next((station for station in stations if station.position), None)


def _check_router(router: Router) -> Finding:
    finding, station = partial(Finding, "routing"), _a_station()
    if station is None or station.position is None:
        message = f"{router.name} is set up, but there is no place to try it with."
        return finding("warning", message, "Give a station its coordinates.")
    try:
        [route] = router.routes([station.position], station.position, _PATIENCE_SECONDS)
    except SendError as error:
        fix = "Check REBATO_OSRM_URL, or REBATO_AMAZON_LOCATION_REGION and the AWS credentials."
        return finding("warning", f"{router.name} failed ({error}), so times are estimates.", fix)
    if route is None or route.metres_off_road > MOST_METRES_OFF_ROAD:
        fix = "Check the station's coordinates, and that the service's map covers your area."
        return finding("warning", f"{router.name} knows no road at {station.name}.", fix)
    return finding("ok", f"Travel times come from {router.name}, which knows {station.name}.")


def _check_geocoder(geocoder: Geocoder) -> Finding:
    try:
        geocoder.search("fire station", None, _PATIENCE_SECONDS)
    except SendError as error:
        fix = "Check REBATO_GEOCODER_URL."
        return Finding("geocoder", "warning", f"{geocoder.name} failed ({error}).", fix)
    return Finding("geocoder", "ok", f"{geocoder.name} answered a search.")
