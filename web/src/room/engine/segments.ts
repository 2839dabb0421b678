import { signal } from "@preact/signals";
import { mayPassLater, type RoomApi } from "./api";
import type { UploadFacts } from "./upload";
import { backOff, pause } from "./waiting";

// About ten minutes, or 35 MB. Beyond that the oldest go, and show as a gap.
const MOST_WAITING = 150;
const USUALLY_WAITING = 2;
// As long as the server takes uploads from someone who has left.
const AFTER_LEAVING_MS = 120_000;

/** Uploads segments one at a time, so that they take little from the call itself. */
export class SegmentQueue {
  readonly isBehind = signal(false);

  private waiting: { file: Blob; facts: UploadFacts }[] = [];
  private working?: Promise<void>;
  private giveUpAt = Infinity;

  constructor(private readonly api: RoomApi) {}

  add(file: Blob, facts: UploadFacts): void {
    this.waiting = [...this.waiting, { file, facts }].slice(-MOST_WAITING);
    if (this.waiting.length > USUALLY_WAITING) this.isBehind.value = true;
    this.working ??= this.work();
  }

  setInRoom(isInRoom: boolean): void {
    this.giveUpAt = isInRoom ? Infinity : performance.now() + AFTER_LEAVING_MS;
  }

  async emptied(): Promise<void> {
    await this.working;
  }

  private async work(): Promise<void> {
    let failures = 0;
    for (let next = this.waiting[0]; next; next = this.waiting[0]) {
      try {
        await this.api.upload(next.file, next.facts);
        failures = 0;
      } catch (error) {
        if (mayPassLater(error) && performance.now() < this.giveUpAt) {
          await pause(backOff(failures++));
          continue;
        }
      }
      this.waiting = this.waiting.filter((each) => each !== next);
    }
    this.working = undefined;
    this.isBehind.value = false;
  }
}
