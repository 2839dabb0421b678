"""What can be said without typing. Each app shows them in its reader's language."""

from enum import StrEnum

from chalicelib.rooms.room import Seat


class Phrase(StrEnum):
    ARE_YOU_SAFE = "ask.safe"
    IS_ANYONE_HURT = "ask.hurt"
    IS_AWAKE = "ask.awake"
    IS_BREATHING = "ask.breathing"
    IS_BLEEDING = "ask.bleeding"
    IS_THERE_FIRE = "ask.fire"
    ARE_YOU_ALONE = "ask.alone"
    IS_PLACE_RIGHT = "ask.place"
    HOW_MANY = "ask.how_many"
    MAY_HAVE_PHOTO = "ask.photo"
    MAY_SEE_REAR_CAMERA = "ask.rear_camera"
    HELP_IS_COMING = "tell.coming"
    STAY = "tell.stay"
    GET_OUT = "tell.get_out"
    OPEN_THE_DOOR = "tell.open_door"
    WAIT = "tell.wait"
    YES = "answer.yes"
    NO = "answer.no"
    DO_NOT_KNOW = "answer.unknown"
    ONE = "answer.one"
    TWO = "answer.two"
    MANY = "answer.many"
    ALLOWED = "answer.allowed"
    REFUSED = "answer.refused"
    NOT_UNDERSTOOD = "answer.not_understood"

    @property
    def is_question(self) -> bool:
        return self.startswith("ask.")

    @property
    def is_answer(self) -> bool:
        return self.startswith("answer.")

    def may_come_from(self, seat: Seat) -> bool:
        if self in (Phrase.MAY_HAVE_PHOTO, Phrase.MAY_SEE_REAR_CAMERA):
            return seat is Seat.AGENT
        return self.is_answer == (seat is Seat.CITIZEN)


class CrewPhrase(StrEnum):
    UNDERSTOOD = "crew.understood"
    ON_THE_WAY = "crew.on_the_way"
    ARRIVED = "crew.arrived"
    NEED_MORE_CREW = "crew.need_crew"
    NEED_AMBULANCE = "crew.need_ambulance"
    NEED_WATER = "crew.need_water"
    UNDER_CONTROL = "crew.under_control"
    REPORT = "crew.report"
    RING_ME = "crew.ring_me"
