"""The catalogue of what Rebato says to a crew by SMS and push."""

from dataclasses import dataclass

from chalicelib.accounts.organisations import Language
from chalicelib.alarms.caveat_phrases import CAVEATS

__all__ = ["CAVEATS", "PHRASES", "Phrases"]


@dataclass(frozen=True)
class Phrases:
    alarm: str
    test: str
    only_a_test: str
    short: str
    refused: str
    lacking: str
    pre_alert: str
    get_ready: str
    updated: str
    confirmed: str
    cancelled: str
    closed: str
    no_text: str
    how_to_reply: str
    reply_to: str
    people_coming: str
    do_not_come: str
    accepted: str
    declined: str
    ended: str
    unknown: str
    nothing_open: str


PHRASES: dict[Language, Phrases] = {
    "en": Phrases(
        alarm="ALARM",
        test="TEST",
        only_a_test="This is only a test. Answer, but do not come.",
        short="SHORT OF CREW",
        refused="CANNOT ROLL",
        lacking="People missing: {people}. Drivers missing: {drivers}.",
        pre_alert="PRE-ALERT",
        get_ready="Get ready, but do not roll until you are sent.",
        updated="UPDATE",
        confirmed="CONFIRMED",
        cancelled="STAND DOWN",
        closed="ENDED",
        no_text="The message had no text. Ring the alarm centre.",
        how_to_reply="Reply {accept} = coming, {decline} = not coming",
        reply_to="Send your reply to {number}",
        people_coming="The unit rolls. Coming: {count}.",
        do_not_come="The callout is cancelled. Do not come.",
        accepted="{callout}: you are coming. Reply {decline} if that changes.",
        declined="{callout}: you are not coming. Reply {accept} if that changes.",
        ended="{callout} has already ended. Your reply was not counted.",
        unknown="Your reply matches no callout and was not counted.",
        nothing_open="You have no open callout.",
    ),
    "es": Phrases(
        alarm="ALARMA",
        test="PRUEBA",
        only_a_test="Es solo una prueba. Responde, pero no acudas.",
        short="FALTA DOTACIÓN",
        refused="NO PUEDE SALIR",
        lacking="Faltan personas: {people}. Faltan conductores: {drivers}.",
        pre_alert="PREALERTA",
        get_ready="Prepárate, pero no salgas hasta recibir la orden.",
        updated="NOVEDAD",
        confirmed="CONFIRMADA",
        cancelled="ANULADA",
        closed="FINALIZADA",
        no_text="El mensaje no tiene texto. Llama a la central.",
        how_to_reply="Responde {accept} = voy, {decline} = no voy",
        reply_to="Manda tu respuesta al {number}",
        people_coming="La unidad sale. Acuden: {count}.",
        do_not_come="La salida queda anulada. No acudas.",
        accepted="{callout}: acudes. Responde {decline} si cambias de idea.",
        declined="{callout}: no acudes. Responde {accept} si cambias de idea.",
        ended="{callout} ya ha terminado. Tu respuesta no se ha contado.",
        unknown="Tu respuesta no corresponde a ninguna salida y no se ha contado.",
        nothing_open="No tienes ninguna salida abierta.",
    ),
    "et": Phrases(
        alarm="HÄIRE",
        test="PROOV",
        only_a_test="See on ainult proov. Vasta, aga ära tule.",
        short="MEESKOND PUUDULIK",
        refused="EI SAA VÄLJA",
        lacking="Puudu inimesi: {people}. Puudu juhte: {drivers}.",
        pre_alert="EELTEADE",
        get_ready="Ole valmis, aga oota väljasõidukorraldust.",
        updated="TÄIENDUS",
        confirmed="KINNITATUD",
        cancelled="TÜHISTATUD",
        closed="LÕPPENUD",
        no_text="Teates puudus tekst. Helista häirekeskusesse.",
        how_to_reply="Vasta {accept} = tulen, {decline} = ei tule",
        reply_to="Saada vastus numbrile {number}",
        people_coming="Üksus läheb välja. Tulijaid: {count}.",
        do_not_come="Väljakutse on tühistatud. Ära tule.",
        accepted="{callout}: sa tuled. Kui see muutub, vasta {decline}.",
        declined="{callout}: sa ei tule. Kui see muutub, vasta {accept}.",
        ended="{callout} on juba läbi. Sinu vastust ei arvestatud.",
        unknown="Sinu vastus ei sobi ühegi väljakutsega ja seda ei arvestatud.",
        nothing_open="Sul ei ole avatud väljakutseid.",
    ),
}
