"""Small invented extracts, tagged as each country's mappers tag."""

from itertools import count
from xml.sax.saxutils import quoteattr


def _tags(tags):
    return "".join(
        f"<tag k={quoteattr(key.replace('__', ':'))} v={quoteattr(value)}/>"
        for key, value in tags.items()
    )


class Osm:
    """In a tag's key, two underscores stand for a colon."""

    def __init__(self, ids=None):
        self._ids, self._corners = ids or count(1), {}
        self.nodes, self.ways, self.relations = [], [], []

    def node(self, point, **tags):
        own = next(self._ids)
        self.nodes.append(
            f'<node id="{own}" lat="{point[0]}" lon="{point[1]}">{_tags(tags)}</node>'
        )
        return own

    def way(self, points, **tags):
        """A point that is None is a node beyond the extract's edge."""
        for point in points:
            if point not in self._corners:
                self._corners[point] = self.node(point) if point else next(self._ids)
        own, nodes = next(self._ids), "".join(f'<nd ref="{self._corners[p]}"/>' for p in points)
        self.ways.append(f'<way id="{own}">{nodes}{_tags(tags)}</way>')
        return own

    def relation(self, ways, **tags):
        members = "".join(f'<member type="way" ref="{way}" role="outer"/>' for way in ways)
        self.relations.append(f'<relation id="{next(self._ids)}">{members}{_tags(tags)}</relation>')

    def street(self, name, *points, **tags):
        return self.way(points, **{"highway": "residential", "name": name} | tags)

    def house(self, point, street, number, city=""):
        self.node(point, addr__street=street, addr__housenumber=number, addr__city=city)

    def outline(self, middle, reach=0.0001, **tags):
        y, x = middle
        corners = [
            (y + reach * up, x + reach * on) for up, on in ((1, 1), (1, -1), (-1, -1), (-1, 1))
        ]
        return self.way([*corners, corners[0]], **tags)

    def town(self, name, middle, level="8", reach=0.03):
        ring = self.outline(middle, reach)
        self.relation([ring], boundary="administrative", admin_level=level, name=name)

    def xml(self, order=("nodes", "ways", "relations")):
        body = "\n".join(line for kind in order for line in getattr(self, kind))
        declaration = '<?xml version="1.0" encoding="UTF-8"?>'
        return f'{declaration}\n<osm version="0.6">\n{body}\n</osm>\n'.encode()


def chile(osm):
    osm.town("Petorca", (-32.25, -70.93))
    osm.town("La Ligua", (-32.45, -71.23))
    avenue = "Avenida Libertador Bernardo O'Higgins"
    osm.street(avenue, (-32.25, -70.94), (-32.25, -70.93), (-32.25, -70.92))
    osm.street("Arturo Prat", (-32.26, -70.93), (-32.25, -70.93), (-32.24, -70.93))
    osm.street("18 de Septiembre", (-32.24, -70.93), (-32.24, -70.92))
    osm.street("Pasaje Ñuble", (-32.26, -70.93), (-32.26, -70.92))
    osm.street("Arturo Prat", (-32.46, -71.23), (-32.45, -71.23))
    osm.house((-32.2501, -70.935), avenue, "1234")
    osm.house((-32.2401, -70.925), "18 de Septiembre", "45")
    osm.house((-32.255, -70.9301), "Arturo Prat", "100")
    osm.house((-32.245, -70.9301), "Arturo Prat", "200")
    osm.house((-32.455, -71.2301), "Arturo Prat", "100")
    osm.node((-32.252, -70.931), amenity="hospital", name="Hospital de Petorca")
    bends = (-32.3, -71.4), (-32.309, -71.4), (-32.317, -71.404), (-32.325, -71.4)
    osm.street("Panamericana Norte", *bends, highway="motorway", ref="5")
    osm.node(bends[0], highway="milestone", distance="150")
    osm.node(bends[1], highway="milestone", distance="151")
    osm.node(bends[3], highway="milestone", distance="153")


def spain(osm):
    osm.town("Segovia", (40.95, -4.12))
    osm.town("Cuéllar", (41.40, -4.31))
    osm.town("Segovia", (41.1, -4.1), level="6", reach=0.5)
    osm.street("Calle Mayor", (40.95, -4.13), (40.95, -4.12), name__ca="Carrer Major")
    osm.street("Plaza Mayor", (40.951, -4.13), (40.951, -4.129))
    osm.street("Calle de Ortega y Gasset", (40.95, -4.12), (40.96, -4.12))
    osm.street("Calle Mayor", (41.40, -4.32), (41.40, -4.31))
    osm.house((40.9501, -4.125), "Calle Mayor", "12-14")
    osm.house((40.9511, -4.1295), "Plaza Mayor", "12")
    osm.house((41.4001, -4.315), "Calle Mayor", "7")
    osm.house((40.955, -4.1201), "Calle de Ortega y Gasset", "3 bis")
    block = osm.outline((40.9503, -4.122))
    osm.relation([block], type="multipolygon", addr__street="Calle Mayor", addr__housenumber="20")
    osm.way([(40.9, -4.0), (40.91, -4.0)], highway="trunk", ref="N-110")
    osm.way([(40.9, -3.9), (40.91, -3.9)], highway="motorway", ref="A-6")
    osm.node((40.905, -4.0001), highway="milestone", pk="187+500", ref="N-110")


def estonia(osm):
    osm.town("Saku vald", (59.3, 24.66), level="7", reach=0.1)
    osm.town("Saku alevik", (59.3, 24.66), level="9", reach=0.01)
    osm.town("Üksnurme küla", (59.27, 24.63), level="9", reach=0.01)
    osm.street("Õunte", (59.3, 24.655), (59.3, 24.66))
    osm.street("Pärnu maantee", (59.3, 24.66), (59.305, 24.66), None, (59.32, 24.66))
    osm.outline((59.3002, 24.657), building="yes", addr__street="Õunte", addr__housenumber="9")
    osm.house((59.302, 24.6602), "Pärnu mnt", "10/2")
    osm.node((59.271, 24.631), addr__place="Üksnurme küla", addr__housenumber="4")
    osm.node((59.272, 24.632), addr__place="Üksnurme küla", addr__housenumber="Sepa")


def germany(osm):
    osm.node((48.0, 11.0), place="village", name="Grünau")
    ring = (48.0, 11.0), (48.0002, 11.0002), (48.0, 11.0004), (47.9998, 11.0002), (48.0, 11.0)
    osm.way(ring[:3], highway="tertiary", junction="roundabout")
    osm.way(ring[2:], highway="tertiary", junction="roundabout")
    osm.street("Mühlstraße", (48.005, 11.0002), ring[1])
    street = osm.street("Große Weißgasse", ring[3], (47.995, 11.0002))
    osm.house((48.002, 11.0004), "Mühlstraße", "12")
    osm.house((48.003, 11.0004), "Mühlstraße", "12 A")
    house = osm.outline((47.997, 11.0005), building="yes", addr__housenumber="1")
    osm.relation([street, house], type="associatedStreet", name="Große Weißgasse")
    osm.node((48.01, 11.01), addr__housenumber="99")


def four_countries(ids=None):
    osm = Osm(ids)
    for country in (chile, spain, estonia, germany):
        country(osm)
    return osm
