import type { Entry, Item } from "./model";
import { LINE_BREAK, RunFold } from "./transcript";

const TEXT_IS_MISSING = "\ufffd";
// The writer may have gone for good, and what they wrote after the gap may matter most.
const HOLD_BACK_MS = 5000;

/** Puts one writer's entries, as they arrive, back in order. */
export class Run {
  private readonly fold = new RunFold();
  private readonly early = new Map<number, Entry>();
  private next = 1;
  private gapSince = 0;

  get hasGap(): boolean {
    return this.early.size > 0;
  }

  /** The number up to which nothing is missing. */
  get complete(): number {
    return this.next - 1;
  }

  has(number: number): boolean {
    return number < this.next || this.early.has(number);
  }

  add(entry: Entry): void {
    if (this.has(entry.number)) return;
    if (!this.hasGap) this.gapSince = performance.now();
    this.early.set(entry.number, entry);
    for (let due = this.early.get(this.next); due; due = this.early.get(this.next)) {
      this.fold.add(due);
      this.early.delete(this.next++);
    }
  }

  items(): Item[] {
    if (!this.hasGap || performance.now() - this.gapSince < HOLD_BACK_MS) return this.fold.items;
    const mark = { kind: "typing", text: TEXT_IS_MISSING + LINE_BREAK } as const;
    return this.itemsWith(
      [...this.early.values()]
        .sort((a, b) => a.number - b.number)
        .flatMap((entry) => (this.has(entry.number - 1) ? entry : [{ ...entry, ...mark }, entry])),
    );
  }

  /** As it would read with these entries next. */
  itemsWith(entries: Entry[]): Item[] {
    const fold = this.fold.copy();
    for (const entry of entries) fold.add(entry);
    return fold.items;
  }
}
