import { useEffect, useId, useRef, useState } from "preact/hooks";
import { language } from "../../help/text";
import type { PhraseItem, Room } from "../engine";
import { isAnswer, isQuestion, phrasesIn, unanswered } from "../parts/questions";
import { answersTo, type Phrase, PhrasePictogram, phraseText } from "../phrases";

// A finger on its way to one question must not answer the next, which takes its place.
const SETTLING_MS = 700;
const BUZZ = [200, 100, 200];

/** The latest question that has no answer yet, and an instruction that no question has followed. */
function standing(said: PhraseItem[], newest?: PhraseItem): PhraseItem[] {
  const instruction = newest && !isQuestion(newest) ? [newest] : [];
  return [...instruction, ...unanswered(said).slice(-1)];
}

export function Prompt({ room, choosePhoto }: { room: Room; choosePhoto(): void }) {
  const frame = useRef<HTMLDivElement>(null);
  const said = phrasesIn(room.transcript.value.shared);
  const newest = said.filter((each) => !isAnswer(each)).pop();
  const shown = standing(said, newest);
  useEffect(() => {
    if (!shown.length) return;
    frame.current?.scrollIntoView({ block: "nearest" });
    navigator.vibrate?.(BUZZ);
  }, [newest?.key]);

  async function answer(question: PhraseItem, given: Phrase): Promise<void> {
    room.answer(question, given);
    // The button is about to go, and would take the focus with it.
    frame.current?.focus({ preventScroll: true });
    if (given !== "answer.allowed") return;
    if (question.phrase === "ask.photo") return choosePhoto();
    await room.setRearCamera(true);
    await room.setCameraOff(false);
  }

  return (
    <div ref={frame} class={shown.length ? "stack tight" : "unseen"} tabIndex={-1}>
      {shown.map((item) => (
        <Card key={item.key} phrase={item.phrase} onAnswer={(given) => answer(item, given)} />
      ))}
    </div>
  );
}

function Card({ phrase, onAnswer }: { phrase: Phrase; onAnswer(given: Phrase): void }) {
  const id = useId();
  const [isSettled, setSettled] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(true), SETTLING_MS);
    return () => clearTimeout(timer);
  }, []);
  const choices = answersTo(phrase);
  const answers: Phrase[] = choices.length ? [...choices, "answer.not_understood"] : [];
  return (
    <fieldset class="prompt" aria-labelledby={id}>
      <p id={id}>
        <PhrasePictogram phrase={phrase} />
        {phraseText(phrase, language.value)}
      </p>
      {answers.map((each) => (
        <button
          key={each}
          type="button"
          class="tile"
          aria-disabled={!isSettled}
          onClick={() => isSettled && onAnswer(each)}
        >
          <PhrasePictogram phrase={each} />
          {phraseText(each, language.value)}
        </button>
      ))}
    </fieldset>
  );
}
