"""Word about the roster to more members than one commit has room for."""

from pydantic import BaseModel

from chalicelib.alarms.personal import Word, tell
from chalicelib.core.change import Change
from chalicelib.core.jobs import Task
from chalicelib.core.ports import Lane

# Each member takes two writes.
_PER_COMMIT = 40


class Letter(BaseModel):
    member_ids: list[str]
    text: str


class SendLetters(Task):
    KIND = "send_letters"
    LANE = Lane.ROUTINE

    subject_id: str
    """Its history says how each was sent."""
    title: str
    letters: list[Letter]


def send_letters(task: SendLetters) -> None:
    change, room, rest = Change(), _PER_COMMIT, []
    for letter in task.letters:
        word = Word(
            organisation_id=task.organisation_id,
            incident_id=task.subject_id,
            matter="roster",
            title=task.title,
            text=letter.text,
        )
        first, later = letter.member_ids[:room], letter.member_ids[room:]
        room -= len(first)
        for member_id in first:
            tell(change, word, [member_id])
        if later:
            rest.append(Letter(member_ids=later, text=letter.text))
    if rest:
        change.enqueue(task.model_copy(update={"letters": rest}))
    change.commit()
