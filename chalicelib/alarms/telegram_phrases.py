"""The catalogue of what Rebato says in Telegram and by e-mail."""

from dataclasses import dataclass

from chalicelib.accounts.organisations import Language


@dataclass(frozen=True)
class ChatPhrases:
    coming: str
    not_coming: str
    accepted: str
    declined: str
    ended: str
    not_in_crew: str
    linked: str
    group_linked: str
    bad_link: str
    for_a_person: str
    for_a_group: str
    not_read: str
    answer_in_app: str


CHAT_PHRASES: dict[Language, ChatPhrases] = {
    "en": ChatPhrases(
        coming="Coming",
        not_coming="Not coming",
        accepted="{callsign}: you are coming.",
        declined="{callsign}: you are not coming.",
        ended="This callout has already ended. Your answer was not counted.",
        not_in_crew="Not counted: your Telegram is not linked to anyone in this unit's crew. "
        "You can link it in the crew app.",
        linked="{name}, your alarms from {organisation} now come here too.",
        group_linked="The alarms of {name} now come to this group too.",
        bad_link="This link has been used or has expired. Make a new one in Rebato.",
        for_a_person="That link was for one person, not for a group. Make a new one in Rebato.",
        for_a_group="This link is for a group. Open it again and choose one.",
        not_read="Nobody reads messages here. Answer an alarm with its buttons. "
        "To get alarms, link Telegram in the crew app.",
        answer_in_app="A reply to this e-mail is not counted. Answer in the app: {url}",
    ),
    "es": ChatPhrases(
        coming="Voy",
        not_coming="No voy",
        accepted="{callsign}: acudes.",
        declined="{callsign}: no acudes.",
        ended="Esta salida ya ha terminado. Tu respuesta no se ha contado.",
        not_in_crew="No se ha contado: tu Telegram no está vinculado a nadie de la dotación de "
        "esta unidad. Puedes vincularlo en la aplicación.",
        linked="{name}, tus alarmas de {organisation} llegarán también aquí.",
        group_linked="Las alarmas de {name} llegarán también a este grupo.",
        bad_link="Este enlace ya se ha usado o ha caducado. Crea otro en Rebato.",
        for_a_person="Ese enlace era para una persona, no para un grupo. Crea otro en Rebato.",
        for_a_group="Este enlace es para un grupo. Ábrelo de nuevo y elige uno.",
        not_read="Aquí nadie lee los mensajes. Responde a una alarma con sus botones. "
        "Para recibir alarmas, vincula Telegram en la aplicación.",
        answer_in_app="Responder a este correo no cuenta. Responde en la aplicación: {url}",
    ),
    "et": ChatPhrases(
        coming="Tulen",
        not_coming="Ei tule",
        accepted="{callsign}: sa tuled.",
        declined="{callsign}: sa ei tule.",
        ended="See väljakutse on juba läbi. Sinu vastust ei arvestatud.",
        not_in_crew="Ei arvestatud: sinu Telegram ei ole seotud ühegi selle üksuse liikmega. "
        "Saad selle siduda meeskonna rakenduses.",
        linked="{name}, sinu häired ({organisation}) tulevad nüüd ka siia.",
        group_linked="{name}: häired tulevad nüüd ka sellesse gruppi.",
        bad_link="See link on kasutatud või aegunud. Tee Rebatos uus.",
        for_a_person="See link oli ühele inimesele, mitte grupile. Tee Rebatos uus.",
        for_a_group="See link on grupile. Ava see uuesti ja vali grupp.",
        not_read="Siin ei loe sõnumeid keegi. Vasta häirele selle nuppudega. "
        "Häirete saamiseks seo Telegram meeskonna rakenduses.",
        answer_in_app="Vastust sellele kirjale ei arvestata. Vasta rakenduses: {url}",
    ),
}


def phrases_for(language_tag: str) -> ChatPhrases:
    """For someone of whom only their Telegram's language is known."""
    own = (each for language, each in CHAT_PHRASES.items() if language == language_tag[:2])
    return next(own, CHAT_PHRASES["en"])
