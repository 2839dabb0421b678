"""The routers and the geocoder, against stand-ins that answer well, badly or not at all."""

import botocore.session
import pytest

from chalicelib.channels.map_services import AMAZON_MOST_ORIGINS, geocoder_for, router_for
from chalicelib.core.errors import SettingsError
from chalicelib.core.geography import Geocoded
from chalicelib.core.providers import Failure, SendError
from chalicelib.core.runtime import using
from chalicelib.core.settings import Settings
from chalicelib.formats.coordinates import Position
from chalicelib.places import travel
from chalicelib.places.travel import estimate, travel_times
from rebato.aws.provider_settings import for_the_secret
from rebato.doctor.map_services import check_map_services
from rebato.standins.maps import METRES_PER_SECOND
from tests.support.worlds import embedded_only

SCENE = Position(latitude=59.3, longitude=24.65)
PATIENCE = 30
GARBLED = [
    b"",
    b"<html>Sign in to this network</html>",
    b"[1]",
    b'{"code":"Ok","durations":[],"sources":[],"destinations":[{"distance":1}],"RouteMatrix":[]}',
    b'{"code":"Ok","durations":[[-5]],"sources":[{"distance":1}],"destinations":[{"distance":1}],'
    b'"RouteMatrix":[[{"Duration":-5,"Distance":1}]]}',
    b'{"code":"Ok","durations":[[NaN]],"sources":[{"distance":1}],"destinations":[{"distance":1}],'
    b'"RouteMatrix":[[{"Duration":"soon"}]]}',
    b'[{"display_name":"Nowhere","lat":"259","lon":"24"}]',
]

both_routers = pytest.mark.parametrize("service", ["osrm", "amazon"])


def north(km):
    return Position(latitude=round(SCENE.latitude + km / 111.2, 6), longitude=SCENE.longitude)


def set_up(world, service):
    url = world.runtime.settings.stand_ins_url
    chosen = {
        "osrm": {"REBATO_OSRM_URL": url},
        "amazon": {"REBATO_AMAZON_LOCATION_REGION": "eu-north-1"},
    }[service]
    values = {"REBATO_STAND_INS_URL": url, "REBATO_GEOCODER_URL": f"{url}?key=dummy", **chosen}
    settings = Settings.read(for_the_secret(values))
    world.change(router=router_for(settings), geocoder=geocoder_for(settings))
    return world.network.maps


@pytest.fixture
def times(world, monkeypatch):
    # A busy machine must not turn an answer into an estimate.
    monkeypatch.setattr(travel, "DEADLINE_SECONDS", PATIENCE)

    def ask(origins, destination=SCENE):
        with using(world.runtime):
            return travel_times(origins, destination)

    return ask


@embedded_only
@both_routers
def test_each_origin_gets_its_road_time_or_an_estimate_where_no_road_leads(world, times, service):
    maps = set_up(world, service)
    origins = [north(9), north(2), north(5), north(9), north(7)]
    maps.islands, maps.unmapped = [north(5)], [north(7)]

    found = times(origins)

    assert [each.is_estimate for each in found] == [False, False, True, False, True]
    assert found[0].metres == pytest.approx(9000, abs=2)
    assert found[1].seconds == pytest.approx(2000 / METRES_PER_SECOND, abs=1)
    assert found[2] == estimate(north(5), SCENE)
    assert maps.questions == [{"origins": [north(2), north(5), north(7), north(9)]}]
    assert times([north(2)], north(7)) == [estimate(north(2), north(7))]
    assert times([]) == []


@embedded_only
@pytest.mark.parametrize(("service", "limit"), [("osrm", 99), ("amazon", 15)])
def test_only_as_many_of_the_nearest_are_asked_as_the_service_takes(world, times, service, limit):
    set_up(world, service)

    found = times([north(km) for km in range(120, 0, -1)])

    assert [each.is_estimate for each in found] == [True] * (120 - limit) + [False] * limit


@embedded_only
@both_routers
def test_a_router_that_fails_talks_nonsense_or_hangs_leaves_estimates(
    world, times, service, monkeypatch
):
    maps, estimated = set_up(world, service), [estimate(north(3), SCENE)]
    for fault in ("down", "throttled", "bad_credentials"):
        world.network.faults["maps"] = fault
        assert times([north(3)]) == estimated
    world.network.faults.clear()
    for maps.garbled in GARBLED:
        assert times([north(3)]) == estimated
    assert len(maps.questions) == 3 + len(GARBLED)
    maps.garbled = None
    assert times([north(3)]) != estimated

    monkeypatch.setattr(travel, "DEADLINE_SECONDS", 0.1)
    world.network.faults["maps"] = "hanging"

    assert times([north(3)]) == estimated


@embedded_only
def test_without_a_router_every_time_is_an_estimate_that_grows_with_the_distance(times):
    found = times([north(km) for km in (0, 0.1, 1, 3, 5, 50)])

    assert all(each.is_estimate for each in found)
    assert found[0].seconds == 0
    assert [each.seconds for each in found] == sorted({each.seconds for each in found})


@embedded_only
def test_the_geocoder_prefers_what_is_near_and_says_why_it_fails(world):
    maps = set_up(world, "osrm")
    search = world.runtime.geocoder.search
    maps.addresses = {"Õunte tee 9 & 11,\nSaku": SCENE}

    found = search("õunte tee 9 & 11", SCENE, PATIENCE)

    assert found == [Geocoded("Õunte tee 9 & 11, Saku", 59.3, 24.65)]
    assert maps.questions[0]["viewbox"] == "24.35,59.00,24.95,59.60"
    assert maps.questions[0]["key"] == "dummy"
    assert search("Elsewhere", None, PATIENCE) == []

    def failure(seconds=PATIENCE):
        with pytest.raises(SendError) as caught:
            search("Õunte", None, seconds)
        return caught.value.failure

    for maps.garbled in GARBLED:
        assert failure() is Failure.UNAVAILABLE
    for fault, seconds, expected in (
        ("throttled", PATIENCE, Failure.BUSY),
        ("bad_credentials", PATIENCE, Failure.MISCONFIGURED),
        ("hanging", 0.1, Failure.TIMED_OUT),
    ):
        world.network.faults["maps"] = fault
        assert failure(seconds) is expected


@embedded_only
def test_the_doctor_names_the_services_in_use_and_a_map_that_misses_the_station(world, brigade):
    def said():
        with using(world.runtime):
            return [f"{each.level}: {each.message}" for each in check_map_services()]

    assert "Travel times are estimates" in said()[0]
    maps = set_up(world, "osrm")
    assert "no place to try" in said()[0]
    brigade.admin.put(f"/v1/stations/{brigade.station_id}", name="Saku", **SCENE.model_dump())
    assert said() == [
        "ok: Travel times come from OSRM, which knows Saku.",
        "ok: Nominatim answered a search.",
    ]
    maps.unmapped = [SCENE]
    assert said()[0] == "warning: OSRM knows no road at Saku."
    world.network.faults["maps"] = "down"
    assert all(each.startswith("warning") and "500" in each for each in said())


def test_amazons_limit_is_the_one_in_its_own_model():
    model = botocore.session.get_session().get_service_model("geo-routes")
    origins = model.operation_model("CalculateRouteMatrix").input_shape.members["Origins"]

    assert f"<code>true</code>: maximum {AMAZON_MOST_ORIGINS} origins" in origins.documentation


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("REBATO_OSRM_URL", "127.0.0.1:5000"),
        ("REBATO_OSRM_URL", "http://127.0.0.1:5000/table/v1/driving"),
        ("REBATO_AMAZON_LOCATION_REGION", "Stockholm"),
        ("REBATO_AMAZON_LOCATION_REGION", "eu-north-1"),
        ("REBATO_GEOCODER_URL", "nominatim"),
    ],
)
def test_a_setting_that_cannot_work_is_refused_by_name(name, value):
    with pytest.raises(SettingsError, match=name):
        Settings.read({"REBATO_OSRM_URL": "http://127.0.0.1:5000", name: value})


def test_no_service_is_asked_unless_the_settings_name_it():
    assert router_for(Settings.read({})) is geocoder_for(Settings.read({})) is None
