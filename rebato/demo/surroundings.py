"""Invented water and notes for the demo district, most of them around its barn."""

from rebato.client import Api

_WATER = (
    ("hydrant", "H-14", 59.31105, 24.65160, {"address": "Kellatorni tee 9", "flow": "15 l/s"}),
    ("hydrant", "H-15", 59.30890, 24.65390, {"address": "Kellatorni tee 1", "flow": "12 l/s"}),
    ("hydrant", "H-02", 59.30160, 24.66590, {"address": "Jaama tee 4", "flow": "20 l/s"}),
    ("hydrant", "H-07", 59.30510, 24.66010, {"address": "Kooli tee 12", "flow": "15 l/s"}),
    ("pond", "Mill pond", 59.31210, 24.64640, {"notes": "Hard standing on the east bank"}),
    ("tank", "Dairy tank", 59.30790, 24.64520, {"capacity": "100 m³"}),
    ("pond", "Gravel pit", 59.22650, 24.69900, {"notes": "Needs 12 m of suction hose"}),
)
_OUT_OF_ORDER = {"H-14": "The valve is seized."}
_NOTES = (
    ("hazard", "Diesel tank and gas bottles behind the barn.", 59.31070, 24.65060, 150),
    (
        "access",
        "The bridge bears 8 t. Heavy vehicles come from the north.",
        59.30960,
        24.65200,
        400,
    ),
    ("key", "Key safe on the left gatepost, code 0000.", 59.31030, 24.65000, 100),
    ("other", "Twelve residents cannot walk out by themselves.", 59.30380, 24.66350, 80),
)


def add_surroundings(chief: Api) -> None:
    for kind, name, north, east, more in _WATER:
        at = {"latitude": north, "longitude": east}
        source = chief.post("/v1/water", kind=kind, name=name, **at, **more)
        if remark := _OUT_OF_ORDER.get(name):
            chief.put(f"/v1/water/{source['id']}/condition", is_working=False, remark=remark)
    for kind, text, north, east, metres in _NOTES:
        at = {"latitude": north, "longitude": east}
        chief.post("/v1/place-notes", kind=kind, text=text, radius_metres=metres, **at)
