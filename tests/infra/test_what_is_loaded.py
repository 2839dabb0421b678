"""Each in a new process, since this one has loaded everything."""

import subprocess
import sys

from rebato.bench.cold_import import startup_modules
from rebato.own_files import ROOT

HEAVY = {
    "numpy",
    "shapely",
    "pyproj",
    "mgrs",
    "openpyxl",
    "shapefile",
    "pypdf",
    "icalendar",
    "osmium",
}


def printed_by(code):
    return set(subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True).split())


def loaded_by(*modules):
    return printed_by(f"import sys, {', '.join(modules)}; print(*sys.modules)")


def test_the_fanout_function_starts_with_only_what_sending_needs():
    loaded = loaded_by(*startup_modules("fanout"))

    assert {"firebase_admin", "chalicelib.alarms.pushing", "chalicelib.alarms.texting"} <= loaded
    assert not loaded & {*HEAVY, "re2", "phonenumbers", "smtplib", "segno"}
    assert not loaded & {"chalicelib.inbound", "chalicelib.imports", "chalicelib.places"}
    assert {each for each in loaded if each.startswith("chalicelib.formats.")} <= {
        "chalicelib.formats.caveats",
        "chalicelib.formats.coordinates",
        "chalicelib.formats.gsm",
        "chalicelib.formats.kinds",
    }


def test_no_function_loads_a_heavy_library_before_it_has_use_for_it():
    assert not loaded_by("app", "functions.tasks") & HEAVY


def test_the_signalling_function_loads_no_provider_importer_or_other_blueprint():
    loaded = loaded_by(*startup_modules("message"))

    assert "chalicelib.rooms.signalling" in loaded
    assert not loaded & {*HEAVY, "firebase_admin", "twilio.rest", "phonenumbers", "re2"}
    assert not loaded & {"app", "chalicelib.imports", "functions.rooms", "functions.tasks"}


def test_a_router_and_a_geocoder_load_no_client_until_they_are_asked():
    loaded = printed_by(
        "import sys; from chalicelib.channels.map_services import *\n"
        "for name, v in ('OSRM_URL', 'http://127.0.0.1'), ('AMAZON_LOCATION_REGION', 'a-b-1'):\n"
        "    values = {f'REBATO_{name}': v, 'REBATO_GEOCODER_URL': 'http://127.0.0.1'}\n"
        "    assert router_for(Settings.read(values)) and geocoder_for(Settings.read(values))\n"
        "print(*sys.modules)"
    )

    assert not loaded & {"boto3", "requests"}
