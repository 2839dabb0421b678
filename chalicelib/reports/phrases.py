"""The headings of an export, in English, Spanish and Estonian."""

from chalicelib.accounts.organisations import Language

_LANGUAGES: tuple[Language, ...] = ("en", "es", "et")
_PHRASES = {
    "figures": ("Figures", "Cifras", "Näitajad"),
    "channels": ("Channels", "Canales", "Kanalid"),
    "callouts": ("Callouts", "Salidas", "Väljakutsed"),
    "by": ("By", "Por", "Jaotus"),
    "group": ("Group", "Grupo", "Rühm"),
    "total": ("Total", "Total", "Kokku"),
    "still_open": ("Still open, left out", "Aún abiertas, sin contar", "Veel avatud, arvestamata"),
    "day": ("Day", "Día", "Päev"),
    "week": ("Week", "Semana", "Nädal"),
    "month": ("Month", "Mes", "Kuu"),
    "station": ("Station", "Parque", "Komando"),
    "type": ("Type", "Tipo", "Liik"),
    "hour": ("Hour", "Hora", "Tund"),
    "shared": ("shared figures", "cifras compartidas", "jagatud näitajad"),
    "removed": ("removed station", "parque eliminado", "eemaldatud komando"),
    "no_code": ("no code", "sin código", "koodita"),
    "other_codes": ("other codes", "otros códigos", "muud koodid"),
    "stood_down": ("Stood down", "Anuladas", "Tühistatud"),
    "alarm": ("To alarm", "Hasta la alarma", "Häireni"),
    "first_answer": ("To first answer", "Hasta la primera respuesta", "Esimese vastuseni"),
    "full_crew": ("To full crew", "Hasta la dotación completa", "Täiskoosseisuni"),
    "turnout": ("Turnout", "Tiempo de salida", "Väljasõit"),
    "arrival": ("Arrival", "Llegada", "Kohalejõudmine"),
    "median": ("median (s)", "mediana (s)", "mediaan (s)"),
    "p90": ("90% (s)", "90 % (s)", "90% (s)"),
    "p95": ("95% (s)", "95 % (s)", "95% (s)"),
    "known": ("known", "con dato", "teada"),
    "missing": ("unknown", "sin dato", "teadmata"),
    "contract": ("Contracted time (s)", "Tiempo acordado (s)", "Lepinguline aeg (s)"),
    "met": ("In time", "A tiempo", "Õigel ajal"),
    "missed": ("Late", "Con retraso", "Hilinenud"),
    "unknown": ("Not known if in time", "Puntualidad sin dato", "Õigeaegsus teadmata"),
    "channel": ("Channel", "Canal", "Kanal"),
    "tried": ("People tried", "Personas avisadas", "Adressaate"),
    "failed": ("Failed", "Fallidos", "Ebaõnnestus"),
    "delivery": ("Delivery", "Entrega", "Kättesaamine"),
    "raised": ("Alarmed at", "Hora de la alarma", "Häire aeg"),
    "unit": ("Unit", "Unidad", "Üksus"),
    "incident": ("Incident", "Incidente", "Sündmus"),
    "too_many": (
        "Too many to list here. Export them as CSV.",
        "Son demasiadas para esta hoja. Expórtalas como CSV.",
        "Neid on siia liiga palju. Ekspordi CSV-na.",
    ),
    "yes": ("yes", "sí", "jah"),
    "no": ("no", "no", "ei"),
}


def phrases_in(language: Language) -> dict[str, str]:
    return {key: texts[_LANGUAGES.index(language)] for key, texts in _PHRASES.items()}
