import type { Part } from "@shared/api/types";
import { useRef, useState } from "preact/hooks";
import { MarkedText } from "./MarkedText";
import {
  type Field,
  MAX_MARKS,
  type Mark,
  type Marked,
  type Span,
  target,
  textOf,
  widened,
  withMark,
  withText,
} from "./marks";
import { t } from "./text";

export const PARTS: Part[] = [
  "summary",
  "address",
  "callsigns",
  "reference",
  "position",
  "place",
  "hazards",
  "code",
  "priority",
  "time",
  "notes",
  "status",
  "ended",
  "ignore",
];

type Box = HTMLInputElement | HTMLTextAreaElement;

interface Props {
  marked: Marked;
  onChange: (marked: Marked) => void;
}

/** A pressed button must not take the focus, or the selection would no longer show. */
const keepFocus = (event: Event) => event.preventDefault();

export function Marking({ marked, onChange }: Props) {
  const boxes = {
    subject: useRef<HTMLInputElement>(null),
    text: useRef<HTMLTextAreaElement>(null),
  };
  const [selection, setSelection] = useState<Span>({ field: "text", start: 0, end: 0 });
  const [done, setDone] = useState("");
  const span = target(marked, selection);
  const words = textOf(marked, span);

  function wired(field: Field) {
    const follow = ({ currentTarget: box }: { currentTarget: Box }) =>
      setSelection({ field, start: box.selectionStart ?? 0, end: box.selectionEnd ?? 0 });
    const onInput = (event: { currentTarget: Box }) => {
      onChange(withText(marked, field, event.currentTarget.value));
      follow(event);
    };
    const following = { onSelect: follow, onKeyUp: follow, onClick: follow };
    return {
      id: `sample-${field}`,
      value: marked[field],
      spellcheck: false,
      onInput,
      ...following,
    };
  }

  function selectLine() {
    const line = widened(marked, selection, "\n");
    boxes[line.field].current?.setSelectionRange(line.start, line.end);
    setSelection(line);
  }

  function mark(part: Part, event: MouseEvent) {
    if (!words) return setDone(t("marking.nothing"));
    const next = withMark(marked, { ...span, part });
    if (next.marks.length > MAX_MARKS) return setDone(t("marking.tooMany", { count: MAX_MARKS }));
    onChange(next);
    setDone(t("marking.done", { words, part: t(`part.${part}`) }));
    // Pressed by keyboard: back to the message, for the next selection.
    if (event.detail === 0) boxes[span.field].current?.focus();
  }

  function remove(mark: Mark, event: MouseEvent) {
    onChange({ ...marked, marks: marked.marks.filter((each) => each !== mark) });
    setDone(t("marking.removed", { words: textOf(marked, mark) }));
    if (event.detail === 0) boxes[mark.field].current?.focus();
  }

  return (
    <section class="card stack">
      <h2>{t("marking")}</h2>
      <div class="field">
        <label for="sample-subject">{t("marking.subject")}</label>
        <input ref={boxes.subject} type="text" autocomplete="off" {...wired("subject")} />
      </div>
      <div class="field">
        <label for="sample-text">{t("message")}</label>
        <p id="sample-hint" class="muted">
          {t("marking.hint")}
        </p>
        <textarea
          ref={boxes.text}
          class="sample"
          rows={Math.min(Math.max(marked.text.split("\n").length + 1, 4), 12)}
          aria-describedby="sample-hint"
          {...wired("text")}
        />
      </div>
      {marked.text.trim() && (
        <fieldset class="field">
          <legend class="chosen">
            {words ? t("marking.as", { words }) : t("marking.nothing")}
          </legend>
          <div class="row parts">
            {PARTS.map((part) => (
              <button
                key={part}
                type="button"
                class={`small part-${part}`}
                onMouseDown={keepFocus}
                onClick={(event) => mark(part, event)}
              >
                {t(`part.${part}`)}
              </button>
            ))}
            <button type="button" class="link" onMouseDown={keepFocus} onClick={selectLine}>
              {t("marking.wholeLine")}
            </button>
          </div>
          <p class="muted chosen" role="status">
            {done}
          </p>
        </fieldset>
      )}
      {marked.marks.length > 0 && (
        <>
          <MarkedText marked={marked} onSelect={setSelection} />
          <ul class="marks" aria-label={t("marking.marks")}>
            {marked.marks.map((each) => (
              <li key={`${each.field}${each.start}`}>
                <strong>{t(`part.${each.part}`)}</strong>
                <span class="prose">{textOf(marked, each)}</span>
                <button
                  type="button"
                  class="small"
                  aria-label={`${t("remove")}: ${t(`part.${each.part}`)}, ${textOf(marked, each)}`}
                  onClick={(event) => remove(each, event)}
                >
                  {t("remove")}
                </button>
              </li>
            ))}
          </ul>
        </>
      )}
      <details>
        <summary>{t("marking.help")}</summary>
        <p class="muted prose">{t("marking.help.text")}</p>
      </details>
    </section>
  );
}
