"""The demo district's invented handbook: codes, run cards, questions and tones."""

from typing import Any

from chalicelib.incidents.states import Priority
from rebato.demo.district import District

VILLAGE, TOWN, FOREST = "Harjutuse küla", "Saku town", "Metsanurga forest"

_TONES = (
    ("Attention", "square", 880, 0.25, 0.3),
    ("Chime high", "triangle", 1319, 0.4, 0.2),
    ("Chime low", "triangle", 988, 0.4, 0.3),
    ("Saku A", "sine", 600, 0.5, 0.6),
    ("Saku B", "sine", 900, 0.5, 0.6),
    ("Metsanurga A", "sine", 750, 0.5, 0.6),
    ("Metsanurga B", "sine", 1100, 0.5, 0.6),
    ("Fire", "sawtooth", 1400, 0.3, 1),
    ("Rescue", "triangle", 500, 0.6, 1),
    ("Hazard", "square", 1700, 0.2, 1),
)
_FAMILIES_BY_TONE = {"Fire": "10-0 10-1 10-2", "Rescue": "10-3 10-4", "Hazard": "10-5"}


def _line(level: int = 1, sector: str = "", **needs: int) -> dict[str, Any]:
    counts = [{"type": name.title(), "count": count} for name, count in needs.items()]
    return {"sector": sector, "level": level, "needs": counts}


def _code(
    code: str, name: str, priority: Priority, topics: str, *run_card: dict[str, Any]
) -> dict[str, Any]:
    tones = [tone for tone, families in _FAMILIES_BY_TONE.items() if code[:4] in families.split()]
    facts = {"code": code, "name": name, "priority": priority, "topics": topics.split()}
    return facts | {"tones": tones, "run_card": run_card or [_line(engine=1)]}


def _question(text: str, options: dict[str, str]) -> dict[str, Any]:
    return {"text": text, "options": [{"text": t, "codes": c.split()} for t, c in options.items()]}


_LOW, _NORMAL, _HIGH = Priority
_CODES = (
    _code(
        "10-0-1",
        "House or barn fire",
        _HIGH,
        "fire fire.building",
        _line(engine=1),
        _line(2, engine=2, tanker=1),
        # There are no hydrants in the forest.
        _line(1, FOREST, engine=1, tanker=1),
    ),
    _code(
        "10-0-2",
        "Fire in a tall building",
        _HIGH,
        "",
        _line(engine=1, ladder=1),
        _line(2, engine=1, ladder=1, tanker=1),
        _line(3, engine=2, ladder=2, tanker=1),
    ),
    _code("10-0-3", "Chimney fire", _NORMAL, "", _line(engine=1), _line(1, TOWN, ladder=1)),
    _code("10-1-1", "Vehicle fire", _NORMAL, "fire.vehicle"),
    _code("10-2-1", "Grass or rubbish fire", _LOW, ""),
    _code(
        "10-2-2",
        "Forest fire",
        _HIGH,
        "fire.forest",
        _line(engine=1, tanker=1),
        _line(2, engine=2, tanker=1),
    ),
    _code("10-3-1", "Person trapped", _HIGH, "accident accident.trapped"),
    _code("10-3-2", "Water rescue", _HIGH, "accident.water", _line(engine=2)),
    _code("10-4-1", "Road accident", _NORMAL, "accident.traffic"),
    _code("10-4-2", "Road accident, people trapped", _HIGH, "", _line(engine=2)),
    _code("10-5-1", "Gas leak", _HIGH, "fire.gas"),
    _code("10-6-1", "Storm or flood damage", _LOW, "other.storm other.flood"),
)
_QUESTIONS = (
    _question(
        "What is happening?",
        {
            "A fire": "10-0-1 10-0-2 10-0-3 10-1-1 10-2-1 10-2-2",
            "An accident": "10-3-1 10-3-2 10-4-1 10-4-2",
            "Something else": "10-5-1 10-6-1",
        },
    ),
    _question(
        "Where is it?",
        {
            "In a building": "10-0-1 10-0-2 10-0-3 10-3-1 10-5-1 10-6-1",
            "On a road": "10-1-1 10-4-1 10-4-2 10-6-1",
            "In the open": "10-2-1 10-2-2 10-3-1 10-5-1 10-6-1",
            "In the water": "10-3-2",
        },
    ),
    _question(
        "Is anyone trapped?",
        {
            "Yes": "10-0-1 10-0-2 10-3-1 10-3-2 10-4-2",
            "No": "10-0-1 10-0-2 10-0-3 10-1-1 10-2-1 10-2-2 10-4-1 10-5-1 10-6-1",
            "Not known": "",
        },
    ),
)


def add_handbook(district: District) -> None:
    fields = ("name", "waveform", "hertz", "volume", "seconds")
    district.chief.put(
        "/v1/handbook",
        revision=0,
        codes=_CODES,
        questions=_QUESTIONS,
        tones=[dict(zip(fields, tone, strict=True)) for tone in _TONES],
        attention_tones=["Attention"] * 3,
        new_incident_tones=["Chime high", "Chime low"],
        station_tones={
            station_id: [f"{name} A", f"{name} B"]
            for name, station_id in district.station_ids.items()
        },
    )
