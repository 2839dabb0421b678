import { type Field, type Marked, type Span, textOf } from "./marks";
import { t } from "./text";

interface Props {
  marked: Marked;
  onSelect: (span: Span) => void;
}

/** The labels are drawn by CSS, so that the text here is the message's own, letter for letter. */
export function MarkedText({ marked, onSelect }: Props) {
  return (
    <div class="quoted marked">
      {marked.subject && <Passage field="subject" marked={marked} onSelect={onSelect} />}
      <Passage field="text" marked={marked} onSelect={onSelect} />
    </div>
  );
}

function Passage({ field, marked, onSelect }: Props & { field: Field }) {
  const marks = marked.marks.filter((mark) => mark.field === field);
  const select = (passage: HTMLElement) => {
    const span = selectionIn(passage);
    if (span) onSelect({ field, ...span });
  };
  return (
    <p class={`prose ${field}`} onPointerUp={(event) => select(event.currentTarget)}>
      {marks.flatMap((mark, position) => [
        marked[field].slice(marks[position - 1]?.end ?? 0, mark.start),
        <mark key={mark.start} class={`part-${mark.part}`} data-label={t(`part.${mark.part}`)}>
          {textOf(marked, mark)}
        </mark>,
      ])}
      {marked[field].slice(marks.at(-1)?.end ?? 0)}
    </p>
  );
}

function selectionIn(passage: HTMLElement): Omit<Span, "field"> | undefined {
  const selection = getSelection();
  const range = selection?.rangeCount ? selection.getRangeAt(0) : undefined;
  if (!range || !passage.contains(range.commonAncestorContainer)) return undefined;
  const before = new Range();
  before.setStart(passage, 0);
  before.setEnd(range.startContainer, range.startOffset);
  const start = before.toString().length;
  return { start, end: start + range.toString().length };
}
