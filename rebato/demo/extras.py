"""Everything that the dispatch desk can be told, which an alarm alone does not need."""

from chalicelib.core.runtime import using
from rebato.demo.centres import Centre
from rebato.demo.district import District
from rebato.demo.fleet import add_ladders, add_turnout_times, equip
from rebato.demo.handbook import FOREST, TOWN, VILLAGE, add_handbook
from rebato.demo.stage import Stage
from rebato.demo.streets import add_streets
from rebato.demo.surroundings import add_surroundings

_SECTORS = {
    VILLAGE: (24.6, 59.307, 24.76, 59.34),
    TOWN: (24.6, 59.27, 24.76, 59.307),
    FOREST: (24.6, 59.205, 24.76, 59.27),
}


def add_extras(stage: Stage, district: District) -> None:
    chief = district.chief
    organisation = chief.get("/v1/me")["organisation"]
    add_handbook(district)
    add_turnout_times(district)
    add_ladders(district)
    district.make_reserve("Toomas")
    for unit in chief.get("/v1/units")["items"]:
        equip(chief, unit["id"], unit["type"])
    Centre(organisation["id"], organisation["name"], chief).upload_sectors(_SECTORS)
    add_surroundings(chief)
    with using(stage.runtime):
        add_streets(organisation["id"])
