import { useEffect, useRef, useState } from "preact/hooks";
import { t } from "../text";
import { type Call, call, isFresh, isOpen, stepOf } from "./call";

const BUZZ = [400, 150, 400, 150, 400];

function newsBetween(before: Call | null, after: Call): string[] {
  const isSame = before?.id === after.id;
  const news = [];
  if (isSame ? before.state !== after.state : isOpen.peek()) news.push(t(`call.${stepOf(after)}`));
  if (after.interpreter !== "none" && after.interpreter !== before?.interpreter) {
    news.push(t(`interpreter.${after.interpreter}`));
  }
  for (const notice of after.notices.slice(isSame ? before.notices.length : 0)) {
    if (isFresh(notice)) news.push(`${t("notices")}: ${notice.text}`);
  }
  return news;
}

/** Tells each change of the demand to a screen reader, and to the hand that holds the phone. */
export function Announcer() {
  const latest = call.value;
  const before = useRef(latest);
  const [lines, setLines] = useState<string[]>([]);
  useEffect(() => {
    const news = latest ? newsBetween(before.current, latest) : [];
    before.current = latest;
    if (!news.length) return;
    // Added to and never replaced, so that the same words sent twice are read twice.
    setLines((earlier) => [...earlier, ...news]);
    navigator.vibrate?.(BUZZ);
  }, [latest]);
  return (
    <div class="unseen" role="log" aria-live="assertive">
      {lines.map((line, index) => (
        <p key={index}>{line}</p>
      ))}
    </div>
  );
}
