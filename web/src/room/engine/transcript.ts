/** From a room's entries to what a reader sees. */

import { graphemes } from "./graphemes";
import type { Entry, Item, Lane, Phrase, Transcript } from "./model";

export const BACKSPACE = "\b";
export const LINE_BREAK = "\n";

type Line = Extract<Item, { kind: "text" }>;

export const laneOf = (entry: { is_private?: boolean }): Lane =>
  entry.is_private ? "private" : "shared";

/** One writer's entries from one page in one lane, which are numbered from 1. */
export const runOf = (entry: Entry) => `${entry.author_id}/${entry.stream}/${laneOf(entry)}`;

/**
 * The entries may come in any order, and twice. `until` is in milliseconds on the server's clock.
 * What follows a missing number is shown, so a live reader passes only what has no gap before it.
 */
export function foldTranscript(entries: Iterable<Entry>, until = Infinity): Transcript {
  const runs = new Map<string, Map<number, Entry>>();
  for (const entry of entries) {
    const key = runOf(entry);
    runs.set(key, (runs.get(key) ?? new Map()).set(entry.number, entry));
  }
  return arrange(
    [...runs.values()].flatMap((run) => {
      const ordered = [...run.values()].sort((a, b) => a.number - b.number);
      const later = ordered.findIndex((entry) => Date.parse(entry.at) > until);
      const fold = new RunFold();
      for (const entry of later < 0 ? ordered : ordered.slice(0, later)) fold.add(entry);
      return fold.items;
    }),
  );
}

/** A line stays open only while it is its writer's last in the lane: a reload leaves one behind. */
export function arrange(items: Item[]): Transcript {
  const ordered = items
    .filter((item) => item.kind !== "text" || item.text.trim())
    .sort((a, b) => a.at - b.at);
  const inLane = (lane: Lane) => {
    const own = ordered.filter((item) => item.lane === lane);
    const lines = own.filter((item) => item.kind === "text");
    const last = new Map(lines.map((line) => [line.authorId, line]));
    return own.map((item) =>
      item.kind === "text" && item.isOpen && last.get(item.authorId) !== item
        ? { ...item, isOpen: false }
        : item,
    );
  };
  return { shared: inLane("shared"), private: inLane("private") };
}

/** Takes one run's entries in order. It holds no other text that a backspace could touch. */
export class RunFold {
  readonly items: Item[] = [];
  private openIndex: number | null = null;
  private at = 0;

  copy(): RunFold {
    return Object.assign(new RunFold(), this, { items: [...this.items] });
  }

  add(entry: Entry): void {
    // A writer's clock is corrected as it goes, which must not change the order of their words.
    this.at = Math.max(this.at, Date.parse(entry.at));
    const begin = () => ({
      key: `${runOf(entry)}/${this.items.length}`,
      authorId: entry.author_id,
      lane: laneOf(entry),
      at: this.at,
    });
    if (entry.kind === "phrase" && entry.phrase) {
      const { author_id, stream, number, reply_to, question } = entry;
      this.items.push({
        ...begin(),
        kind: "phrase",
        phrase: entry.phrase as Phrase,
        name: { author_id, stream, number },
        answers: reply_to && question ? { name: reply_to, phrase: question } : undefined,
      });
    } else if (entry.kind === "photo" && entry.upload_id) {
      this.items.push({ ...begin(), kind: "photo", uploadId: entry.upload_id });
    } else if (entry.kind === "withheld") {
      // Later backspaces may be meant for text that this reader never had.
      this.finishLine();
    } else {
      entry.text.split(LINE_BREAK).forEach((keys, index) => {
        if (index > 0) this.finishLine();
        if (keys) this.write(keys, { ...begin(), kind: "text", text: "", isOpen: true });
      });
    }
  }

  private write(keys: string, fresh: Line): void {
    this.openIndex ??= this.items.push(fresh) - 1;
    const line = this.items[this.openIndex] as Line;
    const at = line.text ? line.at : fresh.at;
    this.items[this.openIndex] = { ...line, at, text: afterKeys(line.text, keys) };
  }

  private finishLine(): void {
    if (this.openIndex === null) return;
    this.items[this.openIndex] = { ...(this.items[this.openIndex] as Line), isOpen: false };
    this.openIndex = null;
  }
}

function afterKeys(line: string, keys: string): string {
  let text = line;
  for (const part of keys.split(/([\b]+)/)) {
    text = part.startsWith(BACKSPACE)
      ? graphemes(text).slice(0, -part.length).join("")
      : text + part;
  }
  return text;
}
