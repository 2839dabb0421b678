/** A sample and its marks. Here offsets are the browser's UTF-16 units; the API counts code points. */

import type { Part, Sample } from "@shared/api/types";

export type Field = "subject" | "text";

export interface Span {
  field: Field;
  start: number;
  end: number;
}

export interface Mark extends Span {
  part: Part;
}

export interface Marked {
  subject: string;
  text: string;
  marks: Mark[];
}

export const MAX_MARKS = 40;

const SEPARATORS = [";", "|", "\t"];
// Neither the colon of a link nor that of a time ends a label.
const LABEL = /^\s*\p{L}[^:=\t]{0,44}(?:(?<!\d):(?!\/\/)|:(?![\d/])|=|\t)/u;

export const textOf = (marked: Marked, { field, start, end }: Span) =>
  marked[field].slice(start, end);

export function toSample({ subject, text, marks }: Marked): Sample {
  return {
    subject,
    text,
    marks: marks.map(({ field, start, end, part }) => {
      const points = (units: number) => [...{ subject, text }[field].slice(0, units)].length;
      return { part, start: points(start), end: points(end), in_subject: field === "subject" };
    }),
  };
}

export function fromSample({ subject = "", text, marks = [] }: Sample): Marked {
  const asInATextBox = (written: string) => written.replace(/\r\n?/g, "\n");
  return {
    subject,
    text: asInATextBox(text),
    marks: marks.map(({ part, start, end, in_subject }) => {
      const points = [...(in_subject ? subject : text)];
      const units = (count: number) => asInATextBox(points.slice(0, count).join("")).length;
      return { part, field: in_subject ? "subject" : "text", start: units(start), end: units(end) };
    }),
  };
}

/** The new mark replaces any that it overlaps. */
export function withMark(marked: Marked, mark: Mark): Marked {
  const others = marked.marks.filter(
    ({ field, start, end }) => field !== mark.field || end <= mark.start || start >= mark.end,
  );
  const marks = [...others, mark].sort(
    (a, b) => a.field.localeCompare(b.field) || a.start - b.start,
  );
  return { ...marked, marks };
}

/** A mark follows its words and takes in an edit inside it. One that an edit cuts across is lost. */
export function withText(marked: Marked, field: Field, next: string): Marked {
  const last = marked[field];
  const shorter = Math.min(last.length, next.length);
  let from = 0;
  while (from < shorter && last[from] === next[from]) from += 1;
  let tail = 0;
  while (tail < shorter - from && last.at(-1 - tail) === next.at(-1 - tail)) tail += 1;
  const to = last.length - tail;
  const growth = next.length - last.length;

  const marks = marked.marks.flatMap((mark) => {
    if (mark.field !== field || mark.end <= from) return mark;
    if (mark.start >= to) return { ...mark, start: mark.start + growth, end: mark.end + growth };
    const end = mark.end + growth;
    const isInside = mark.start <= from && to <= mark.end;
    return isInside && next.slice(mark.start, end).trim() ? { ...mark, end } : [];
  });
  return { ...marked, [field]: next, marks };
}

/** What a part's button would mark: the selection, or else the value in which the caret stands. */
export function target(marked: Marked, selection: Span): Span {
  if (selection.start < selection.end) return trimmed(marked, selection);
  const line = widened(marked, selection, "\n");
  const separator = SEPARATORS.find((each) => textOf(marked, line).split(each).length > 2);
  const cell = separator ? widened(marked, selection, separator) : line;
  const piece = {
    ...line,
    start: Math.max(line.start, cell.start),
    end: Math.min(line.end, cell.end),
  };
  const label = LABEL.exec(textOf(marked, piece))?.[0] ?? "";
  return trimmed(marked, { ...piece, start: piece.start + label.length });
}

export function widened(marked: Marked, { field, start, end }: Span, separator: string): Span {
  const text = marked[field];
  const next = text.indexOf(separator, end);
  return {
    field,
    start: text.slice(0, start).lastIndexOf(separator) + 1,
    end: next < 0 ? text.length : next,
  };
}

function trimmed(marked: Marked, span: Span): Span {
  const text = textOf(marked, span);
  const start = span.start + text.length - text.trimStart().length;
  return { ...span, start, end: start + text.trim().length };
}
