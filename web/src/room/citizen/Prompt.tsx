import { useEffect, useId, useRef, useState } from "preact/hooks";
import { language } from "../../help/text";
import type { Item, Room } from "../engine";
import { answersTo, type Phrase, PhrasePictogram, phraseText } from "../phrases";

// A finger on its way to one question must not answer the next, which takes its place.
const SETTLING_MS = 700;
const BUZZ = [200, 100, 200];

type Said = Extract<Item, { kind: "phrase" }>;

/** The latest question that has no answer yet, and an instruction that came after it. */
function standing(items: Item[]): Said[] {
  let shown: Said[] = [];
  for (const item of items) {
    if (item.kind !== "phrase") continue;
    if (item.phrase.startsWith("answer.")) shown = shown.filter(isInstruction);
    else if (isInstruction(item)) shown = [item, ...shown.filter((each) => !isInstruction(each))];
    else shown = [item];
  }
  return shown;
}

const isInstruction = ({ phrase }: Said) => phrase.startsWith("tell.");

export function Prompt({ room, choosePhoto }: { room: Room; choosePhoto(): void }) {
  const frame = useRef<HTMLDivElement>(null);
  const items = room.transcript.value.shared;
  const shown = standing(items);
  const newest = items
    .filter((each) => each.kind === "phrase" && !each.phrase.startsWith("answer."))
    .pop();
  useEffect(() => {
    if (!shown.length) return;
    frame.current?.scrollIntoView({ block: "nearest" });
    navigator.vibrate?.(BUZZ);
  }, [newest?.key]);

  async function answer(question: Phrase, given: Phrase): Promise<void> {
    room.sayPhrase(given);
    // The button is about to go, and would take the focus with it.
    frame.current?.focus({ preventScroll: true });
    if (given !== "answer.allowed") return;
    if (question === "ask.photo") return choosePhoto();
    await room.setRearCamera(true);
    await room.setCameraOff(false);
  }

  return (
    <div ref={frame} class={shown.length ? "stack tight" : "unseen"} tabIndex={-1}>
      {shown.map(({ key, phrase }) => (
        <Card key={key} phrase={phrase} onAnswer={(given) => answer(phrase, given)} />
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
