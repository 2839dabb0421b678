import { useEffect, useRef, useState } from "preact/hooks";
import type { Item } from "../engine";
import { inWords, isOpenLine, type Words } from "./words";

const PAUSE_MS = 2000;
const MOST_KEPT = 5;

/** From the start of the first word that differs, so that no half word is read out. */
function newPart(before: string, now: string): string {
  if (!now.startsWith(before)) return now;
  const rest = now.slice(before.length);
  return /^\S/.test(rest) ? now.slice(before.lastIndexOf(" ") + 1) : rest.trim();
}

/** Tells a screen reader of finished lines, and of an open one when its writer pauses. */
export function Spoken({ items, words }: { items: Item[]; words: Words }) {
  const told = useRef(new Map<string, string>());
  const count = useRef(0);
  const [lines, setLines] = useState<{ number: number; text: string }[]>([]);

  function tell(due: Item[]): void {
    const news = due.flatMap((item) => {
      const before = told.current.get(item.key);
      if (before !== undefined && item.kind !== "text") return [];
      const whole = inWords(item, words);
      told.current.set(item.key, whole);
      const part = newPart(before ?? "", whole);
      return part
        ? [{ number: ++count.current, text: `${words.nameOf(item.authorId)}: ${part}` }]
        : [];
    });
    if (news.length) setLines((earlier) => [...earlier, ...news].slice(-MOST_KEPT));
  }

  const open = items.filter(isOpenLine);
  useEffect(() => tell(items.filter((each) => !isOpenLine(each))), [items]);
  useEffect(() => {
    const timer = setTimeout(() => tell(open), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [open.map((each) => inWords(each, words)).join("\n")]);

  return (
    <div class="unseen room-spoken" aria-live="polite">
      {lines.map(({ number, text }) => (
        <p key={number}>{text}</p>
      ))}
    </div>
  );
}
