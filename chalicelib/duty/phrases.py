"""What is said about duty by SMS, by push and in a calendar."""

from datetime import datetime, timedelta
from typing import NamedTuple

from chalicelib.accounts.duty_plan import Duty
from chalicelib.accounts.organisations import Language, Organisation
from chalicelib.accounts.wall_clock import wall_time
from chalicelib.duty.cover import Gap


class Phrases(NamedTuple):
    weekdays: str
    duties: dict[Duty, str]
    until: str
    onwards: str
    gaps: str
    more_gaps: str
    no_driver: str
    no_people: str
    volunteers: str
    how_to_take: str
    taken: str
    call_ended: str
    cannot_take: str
    which_call: str
    usage: str
    not_an_answer: str


PHRASES: dict[Language, Phrases] = {
    "en": Phrases(
        weekdays="Mon Tue Wed Thu Fri Sat Sun",
        duties={
            Duty.ON: "On duty",
            Duty.STANDBY: "On standby",
            Duty.OFF: "Off duty",
            Duty.ABSENT: "Absent",
        },
        until="{duty} until {end}",
        onwards="from {start}",
        gaps="Gap in the roster",
        more_gaps="And {count} more.",
        no_driver="driver needed",
        no_people="{count} short",
        volunteers="Volunteers wanted for {callsign}",
        how_to_take="Not an alarm. To take the shift, use the app or reply TAKE {code}",
        taken="Thank you. The shift is yours: {when}.",
        call_ended="Thank you. That shift is no longer open.",
        cannot_take="You did not get that shift: you are absent, or it needs someone else.",
        which_call="Nothing was changed. Send TAKE with the number of the call, or use the app.",
        usage="Nothing was changed. Send ON or OFF, or with 1 to {hours} hours: OFF 8",
        not_an_answer="This does not answer the alarm: for that, reply with its number.",
    ),
    "es": Phrases(
        weekdays="lun mar mié jue vie sáb dom",
        duties={
            Duty.ON: "De guardia",
            Duty.STANDBY: "En retén",
            Duty.OFF: "Fuera de guardia",
            Duty.ABSENT: "Ausente",
        },
        until="{duty} hasta {end}",
        onwards="desde {start}",
        gaps="Hueco en el cuadrante",
        more_gaps="Y {count} más.",
        no_driver="se necesita conductor",
        no_people="faltan: {count}",
        volunteers="Se buscan voluntarios para {callsign}",
        how_to_take="No es una alarma. Para cubrir el turno, usa la app o responde CUBRO {code}",
        taken="Gracias. El turno es tuyo: {when}.",
        call_ended="Gracias. Ese turno ya no está libre.",
        cannot_take="No se te ha dado el turno: estás ausente, o hace falta otra persona.",
        which_call="No ha cambiado nada. Envía CUBRO con el número del turno, o usa la app.",
        usage="No ha cambiado nada. Envía ACTIVO o INACTIVO, o con 1 a {hours} horas: INACTIVO 8",
        not_an_answer="Esto no responde a la alarma: para eso, envía su número.",
    ),
    "et": Phrases(
        weekdays="E T K N R L P",
        duties={
            Duty.ON: "Valves",
            Duty.STANDBY: "Kõrgendatud valves",
            Duty.OFF: "Valvest väljas",
            Duty.ABSENT: "Eemal",
        },
        until="{duty} kuni {end}",
        onwards="alates {start}",
        gaps="Valvegraafikus on auk",
        more_gaps="Ja veel {count}.",
        no_driver="vaja juhti",
        no_people="puudu {count}",
        volunteers="{callsign} otsib valvesse vabatahtlikke",
        how_to_take="See ei ole häire. Vahetuse võtmiseks ava äpp või vasta VÕTAN {code}",
        taken="Aitäh. Vahetus on sinu: {when}.",
        call_ended="Aitäh. See vahetus ei ole enam vaba.",
        cannot_take="Sa ei saanud seda vahetust: oled eemal või on vaja kedagi teist.",
        which_call="Midagi ei muutunud. Saada VÕTAN koos kutse numbriga või ava äpp.",
        usage="Midagi ei muutunud. Saada SEES või VÄLJAS, soovi korral 1-{hours} tunniks: VÄLJAS 8",
        not_an_answer="See ei ole vastus häirele: selleks saada selle number.",
    ),
}


def day_and_time(moment: datetime, organisation: Organisation) -> str:
    wall = wall_time(moment, organisation.time_zone)
    weekday = PHRASES[organisation.language].weekdays.split()[wall.weekday()]
    return f"{weekday} {wall.day}.{wall.month}. {wall:%H:%M}"


def from_to(start: datetime, end: datetime, organisation: Organisation) -> str:
    if end - start < timedelta(hours=23):
        return f"{day_and_time(start, organisation)}-{wall_time(end, organisation.time_zone):%H:%M}"
    return f"{day_and_time(start, organisation)} - {day_and_time(end, organisation)}"


def what_is_missing(gap: Gap, language: Language) -> str:
    phrases = PHRASES[language]
    people = phrases.no_people.format(count=gap.missing_people)
    return f"{people}, {phrases.no_driver}" if gap.missing_drivers else people
