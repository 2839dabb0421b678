import pytest
from openlocationcode import openlocationcode

from chalicelib.core.geography import Geocoded
from chalicelib.core.providers import Failure, SendError
from chalicelib.core.runtime import using
from rebato.demo.streets import add_streets
from tests.streets.extracts import Osm, chile, four_countries
from tests.support.brigade import Brigade, refused
from tests.support.command import rebato, rebato_json
from tests.support.importing import Upload, imported
from tests.support.worlds import embedded_only

XML = four_countries().xml()
GRUNAU = {"south": 47.99, "west": 10.99, "north": 48.01, "east": 11.01}


def search(api, text, **options):
    return api.post("/v1/places/search", text=text, **options)["items"]


def street_files(world):
    return [name for name in world.runtime.files.names() if name.endswith("streets.npz")]


class Geocoder:
    name = "stand-in"

    def __init__(self):
        self.asked, self.is_down = [], False

    def search(self, text, _near, _deadline_seconds):
        self.asked.append(text)
        if self.is_down:
            raise SendError(Failure.UNAVAILABLE)
        return [Geocoded("Far Lane 1", 50.0, 8.0)]


def test_streets_are_imported_searched_drawn_replaced_and_removed(brigade, world):
    admin = brigade.admin
    assert search(admin, "muhlstrasse 12") == []
    assert not admin.post("/v1/streets/lines", **GRUNAU)["has_streets"]

    upload = Upload(world, admin, "streets", XML, "four.osm").preview()
    assert (upload["state"], upload.tally["skipped"]) == ("ready", 1)
    assert admin.get("/v1/streets")["plan"] is None
    upload.confirm()

    assert search(admin, "muhlstrasse 12")[0] == {
        "label": "Mühlstraße 12, Grünau",
        "kind": "address",
        "latitude": 48.002,
        "longitude": 11.0004,
        "is_exact": True,
        "source": "streets",
        "doubt": None,
        "placed_at": None,
    }
    pin = admin.post("/v1/places/address", latitude=48.003, longitude=11.0005)
    assert pin["found"]["label"] == "Mühlstraße 12 A, Grünau"
    drawn = admin.post("/v1/streets/lines", **GRUNAU)
    assert {line["name"] for line in drawn["lines"]} == {"", "Mühlstraße", "Große Weißgasse"}
    assert drawn["credit"] == "© OpenStreetMap contributors"
    assert search(Brigade(world, "Others").admin, "muhlstrasse 12") == []
    assert set(imported(brigade, "streets", XML).tally) == {"unchanged", "skipped"}

    assert "cut short" in Upload(world, admin, "streets", XML[:-99]).preview()["cause"]["message"]
    assert search(admin, "muhlstrasse 12")

    chile(smaller := Osm())
    imported(brigade, "streets", smaller.xml(), file_name="chile.osm")
    assert search(admin, "muhlstrasse 12") == []
    assert admin.get("/v1/streets")["plan"]["counts"]["addresses"] == 5
    world.wait(hours=7)
    assert len(street_files(world)) == 1

    admin.delete("/v1/streets")
    assert search(admin, "arturo prat") == []
    world.wait(hours=7)
    assert street_files(world) == []


@embedded_only
def test_the_box_takes_coordinates_and_codes_and_asks_outside_only_in_doubt(brigade, world):
    admin, geocoder = brigade.admin, Geocoder()
    world.change(geocoder=geocoder)
    with using(world.runtime):
        add_streets(admin.get("/v1/me")["organisation"]["id"])
    code = openlocationcode.encode(59.3105, 24.65025)

    for text in (
        "Harju mk, Saku vald, Harjutuse küla, Kellatorni tee 7",
        "59.3105, 24.65025",
        "N 59 18 37.80 E 24 39 00.90",
        "https://maps.google.com/maps?q=59.310500,24.650250",
        code,
        code[4:],
        f"{code[4:]} Saku",
    ):
        found = search(admin, text)[0]
        assert (found["latitude"], found["longitude"]) == pytest.approx(
            (59.3105, 24.6502), abs=2e-4
        )
        assert found["is_exact"], text
    assert search(admin, "24.65025 59.3105")[0]["doubt"] == "coordinates"
    assert search(admin, "harjutuse mnt km 2")[0]["kind"] == "kilometre"
    assert search(admin, "11990 km 2,5", offline_only=True)[0]["doubt"] == "between_milestones"
    assert search(admin, "kellatorni tee 99", offline_only=True)
    assert geocoder.asked == []

    sources = [each["source"] for each in search(admin, "kellatorni tee 99")]
    assert (sources[0], sources.count("geocoder")) == ("streets", 1)
    geocoder.is_down = True
    assert search(admin, "kellatorni tee 99")[0]["doubt"] == "number_unknown"
    assert len(geocoder.asked) == 2
    with refused(422, saying="both"):
        search(admin, "saku", latitude=59.3)
    with refused(413, saying="rebato import streets"):
        admin.post("/v1/imports", kind="streets", file_name="estonia.osm.pbf", size=20 << 20)


@pytest.mark.slow
def test_an_operator_imports_streets_and_locates_an_address(tmp_path):
    data, file = ("--data", tmp_path / "data"), tmp_path / "four.osm"
    file.write_bytes(XML)
    trial = rebato_json("import", "streets", file, "--dry-run", *data)
    assert (trial["imported"], trial["skipped"]) == (len(trial["records"]), 1)
    assert "rebato import streets" in rebato("locate", "ounte tn 9", *data).stderr
    rebato_json("init", "--name", "Saku", "--country", "EE", *data)

    assert rebato_json("import", "streets", file, *data)["imported"] == trial["imported"]

    assert rebato_json("locate", "ounte tn 9", *data)[0]["label"] == "Õunte 9, Saku alevik"
    near = rebato_json("locate", "arturo prat 100", "--near", "-32.44,-71.2", *data)
    assert near[0]["label"] == "Arturo Prat 100, La Ligua"
    assert "not on the map" in rebato("locate", "ounte 11", *data).stdout
    assert rebato_json("locate", "59.3, 24.6", *data)[0]["latitude"] == 59.3
    file.write_bytes(XML[:-99])
    refusal = rebato("import", "streets", file, *data)
    assert (refusal.returncode, refusal.stderr.count("\n")) == (1, 1)
