"""A demand's topic in words, as the summary of its incident."""

from chalicelib.accounts.organisations import Language
from chalicelib.demands.topics import Topic

_LANGUAGES: tuple[Language, ...] = ("en", "es", "et")
_NAMES: dict[Topic | None, tuple[str, str, str]] = {
    None: ("Emergency, kind unknown", "Emergencia sin especificar", "Juhtunu teadmata"),
    Topic.HEALTH: ("Illness or injury", "Enfermedad o lesión", "Haigus või vigastus"),
    Topic.UNCONSCIOUS: ("Unconscious", "Inconsciente", "Teadvuseta"),
    Topic.BREATHING: ("Trouble breathing", "Dificultad para respirar", "Hingamisraskus"),
    Topic.CHEST_PAIN: ("Chest pain", "Dolor en el pecho", "Valu rinnus"),
    Topic.BLEEDING: ("Bleeding", "Hemorragia", "Verejooks"),
    Topic.FALL: ("A fall", "Caída", "Kukkumine"),
    Topic.BIRTH: ("Childbirth", "Parto", "Sünnitus"),
    Topic.FIRE: ("Fire", "Incendio", "Tulekahju"),
    Topic.BUILDING_FIRE: ("Building on fire", "Incendio en un edificio", "Hoone põleb"),
    Topic.VEHICLE_FIRE: ("Vehicle on fire", "Incendio de un vehículo", "Sõiduk põleb"),
    Topic.WILDFIRE: ("Wildfire", "Incendio forestal", "Metsatulekahju"),
    Topic.GAS: ("Gas leak", "Fuga de gas", "Gaasileke"),
    Topic.ACCIDENT: ("Accident", "Accidente", "Õnnetus"),
    Topic.TRAFFIC: ("Traffic accident", "Accidente de tráfico", "Liiklusõnnetus"),
    Topic.DROWNING: ("Drowning", "Ahogamiento", "Uppumine"),
    Topic.TRAPPED: ("Trapped", "Persona atrapada", "Lõksus"),
    Topic.CRIME: ("Crime", "Delito", "Kuritegu"),
    Topic.ATTACK: ("Attack", "Agresión", "Kallaletung"),
    Topic.ABUSE: ("Abuse", "Maltrato", "Väärkohtlemine"),
    Topic.THEFT: ("Theft", "Robo", "Vargus"),
    Topic.OTHER: ("Something else", "Otra cosa", "Midagi muud"),
    Topic.LOST: ("Lost", "Persona perdida", "Eksinud"),
    Topic.FLOOD: ("Flooding", "Inundación", "Üleujutus"),
    Topic.STORM: ("Storm", "Tormenta", "Torm"),
}


def name_of(topic: Topic | None, language: Language) -> str:
    return _NAMES[topic][_LANGUAGES.index(language)]
