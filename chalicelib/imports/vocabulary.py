"""The headings under which people keep each field, in English, Spanish, Estonian and German.

Headings are compared without case, accents, spaces or signs, so the patterns have none either.
"""

import re

from chalicelib.formats.tables.headings import Field, Vocabulary

_STATION = (
    "(fire|rescue)?stations?|stn|firehouse|(fire)?brigade|fire(department|company|hall)"
    "|(estacion|parque|cuartel|compania)(es|s)?((de)?bomberos)?|cia|brigada"
    "|(paaste)?komandod?|depoo|(feuer)?wachen?|(orts)?(feuer)?wehr|(feuerwehr)?(gerate)?haus"
    "|loschgruppe|loschzug"
)
_MEMBER = (
    "members?|person|volunteers?|staff|employee|firefighters?|responders?|crew"
    "|miembros?|soci[oa]s?|voluntari[oa]s?|bomber[oa]s?"
    "|liige|liikme|liikmed|isik|paastja|vabatahtlik(u|ud)?|mitglied(s|er)?|personal|kamerad"
)
_WATER = (
    "(fire)?hydrants?|hydranten|water(sources?)?|source|grifos?|hidrantes?|puntos?(de)?agua"
    "|hudran(t|di|did)|veevotukoh(t|a|ad)|(losch)?wasser(entnahme)?(stellen?)?"
)
_LINKS = "of|the|de|del|la|der|des"
_NAME = "name|nombre|nimi|nimetus|bezeichnung|denominacion"
_NUMBER = "number|num|no|nr|numero|nro|nummer"
_ID = "id|identifier|identificador|ref|reference|referencia|code|codigo|kood|tunnus|kennung"
_PHONE = "(tele)?phones?|tel|telef|telefonos?|fono|tlf|tlfno|tfno|telefoni?|rufnummer|ruf"
_PLACE = "location|position|ubicacion|localizacion|posicion|asukoht|asukoha|standort|lage"
_COORDINATES = "coords?|coordinates?|coordenadas?|koordinaa(t|did)|koordinaten?|koord|gps"
_AROUND_AXIS = (
    f"{_PLACE}|{_COORDINATES}|geo|point|wgs|wgs84|utm|etrs89|lest|lest97|gk|grid|dd|dec|decimal"
    "|deg|degrees|grados|m|geogra(ph|f)ische"
)

_REFERENCE = Field("reference", (_ID, _NUMBER, "objectid|fid|gid|uid|uuid|globalid"))
_ADDRESS = Field(
    "address",
    ("address|addr|direccion|domicilio|aadress|adresse|anschrift", "street|calle|strasse", _PLACE),
    around="street|full|postal|tais|lahi",
)
_POSITION = (
    Field(
        "latitude",
        (
            "lat|latitude|latitud|laius(kraad)?|breite(ngrad)?",
            "n|north(ings?)?|norte|nord(wert)?|hochwert|hoch|pohi",
            "y",
        ),
        around=_AROUND_AXIS,
        is_vital=True,
    ),
    Field(
        "longitude",
        (
            "lon|long|lng|longitude|longitud|pikkus(kraad)?|lange(ngrad)?",
            "e|east(ings?)?|este|ost(wert)?|rechtswert|rechts|ida",
            "x",
        ),
        around=_AROUND_AXIS,
        is_vital=True,
    ),
    Field(
        "position",
        (
            f"{_COORDINATES}|lat(itude)?(lon|long|lng|longitude)|wkt|(the)?geom(etry)?|geopoint"
            "|(os)?gridref(erence)?|ngr",
            _PLACE,
        ),
        around="gps|wgs|wgs84|geo",
    ),
)

STATION_WORD = re.compile(_STATION)

MEMBERS = Vocabulary(
    f"{_MEMBER}|{_LINKS}",
    (
        Field(
            "name",
            (
                "fullname|nombrecompleto|nombres?y?apellidos?|apellidos?y?nombres?|taisnimi"
                "|ees(nimi)?japere(konna)?nimi|vor(name)?(und)?nachname|(nach)?namevorname"
                "|vollstandigername|first(name)?(and)?lastname|displayname",
                "names?|nombres?|nimi",
                _MEMBER,
            ),
            is_vital=True,
        ),
        Field(
            "first_name",
            ("first(name)?|givennames?|forenames?|fname|eesnimi|vorname|nombredepila",),
        ),
        Field(
            "last_name",
            (
                "last(name)?|surname|familyname|lname|(primer|1er)?apellidos?(paterno)?"
                "|pere(konna)?nimi|nachname|familienname|zuname",
            ),
        ),
        Field("second_last_name", ("(segundo|2o|2do)apellido|apellido(2|materno)",)),
        Field(
            "phone",
            (
                "mobile?|mob|cell(ular)?|movil|celular|cel|mobiil(i|ne)?|handy|mobilfunk|gsm|sms",
                _PHONE,
                "contact|contacto|kontakt|whatsapp",
                "landline|home|fijo|lauatelefon|festnetz",
            ),
            around=f"{_PHONE}|{_NUMBER}|contact|contacto|kontakt|primary|main|private?|personal"
            "|1value",
            is_vital=True,
        ),
        Field(
            "other_phone",
            (
                "mobile?|cell|movil|celular|mobiil|handy",
                _PHONE,
                "landline|home|fijo|casa|laua|kodu(ne)?|festnetz",
            ),
            around=f"{_PHONE}|{_NUMBER}|other|second(ary)?|alt(ernate|ernative)?|private?",
        ),
        Field(
            "station",
            (
                _STATION,
                "base|sede|uksus|standort|abteilung|einheit",
                f"({_STATION})({_ID}|{_NUMBER})",
            ),
            around=f"{_NAME}|home",
            is_vital=True,
        ),
        Field(
            "roles",
            (
                "roles?|rol|roll(id)?|rollen?",
                "function|funcion|cargo|puesto|amet(ikoht)?|funktion(en)?|position",
            ),
        ),
        Field(
            "skills",
            (
                "skills?|qualifications?|habilidad(es)?|competencias?|aptitudes|oskus(ed)?"
                "|padevus(ed)?|kvalifikatsioon|qualifikation(en)?|fahigkeiten",
            ),
        ),
        Field(
            "driver",
            (
                "driver|drives?|conductora?|chofer|maquinista|(auto|soiduki)juht|fahrer(in)?|maschinist(in)?|kraftfahrer",
                "juht",
            ),
            around="is|can|es|on|ist",
        ),
        _REFERENCE,
    ),
)

STATIONS = Vocabulary(
    f"{_STATION}|{_LINKS}",
    (
        Field("name", (_NAME, _STATION, "title|label|facility(name)?|base|sede"), is_vital=True),
        *_POSITION,
        _ADDRESS,
        Field(
            "turnout_minutes",
            (".*(turnout|(tiempo|minutos)(de)?salida|valjasoiduaeg|ausruck(e|zeit|dauer)).*",),
        ),
        _REFERENCE,
    ),
)

WATER = Vocabulary(
    f"{_WATER}|{_LINKS}",
    (
        *_POSITION,
        _REFERENCE._replace(patterns=(*_REFERENCE.patterns, "facilityid|assetid")),
        Field("name", (_NAME, "title|label")),
        Field("type", ("type|kind|tipo|tuup|liik|typ|art|bauart", "model|modelo|clase")),
        _ADDRESS,
        Field(
            "notes",
            (
                "notes?|remarks?|comments?|description|notas?|observaciones|descripcion"
                "|markus(ed)?|kirjeldus|lisainfo|bemerkung(en)?|beschreibung|hinweis",
                _PLACE,
            ),
        ),
        Field(
            "flow",
            ("flow(rate)?|caudal|vooluhulk|tootlikkus|durchfluss(menge)?|leistung",),
            around="gpm|lpm|lps|ls|lmin|m3h",
        ),
        Field(
            "diameter",
            ("diam|diameter|diametro|labimoot|durchmesser|nennweite|dn",),
            around="mm|in",
        ),
        Field("capacity", ("capacity|volume|capacidad|volumen|maht|inhalt",), around="m3|l"),
    ),
)
