import { batch, signal } from "@preact/signals";
import type { RoomApi } from "./api";
import type { ServerClock } from "./clock";
import type { Entry, Lane, Schemas, Transcript } from "./model";
import { Run } from "./run";
import type { RoomSocket } from "./socket";
import { arrange, laneOf, runOf } from "./transcript";
import { Writer } from "./writer";

const FIRST_REFETCH_MS = 1000;
const LONGEST_REFETCH_MS = 60_000;
const FINAL_REFUSALS = ["invalid", "forbidden"];

/** Everything written in the room, by this page and by others. */
export class Conversation {
  readonly transcript = signal<Transcript>({ shared: [], private: [] });
  readonly unsent = signal(0);
  readonly writers: Record<Lane, Writer>;

  private readonly runs = new Map<string, Run>();
  private isBehind = false;
  private fetches = 0;
  private refetchAt = 0;
  private refetchMs = FIRST_REFETCH_MS;

  constructor(
    private readonly page: string,
    private readonly socket: RoomSocket,
    private readonly api: RoomApi,
    clock: ServerClock,
  ) {
    const writer = (lane: Lane) => new Writer(lane, clock, () => this.update());
    this.writers = { shared: writer("shared"), private: writer("private") };
  }

  hear(entries: Entry[]): void {
    for (const entry of entries) {
      if (entry.stream === this.page && entry.author_id === this.me) {
        this.writers[laneOf(entry)].confirm(entry);
      } else {
        const run = this.runs.get(runOf(entry)) ?? new Run();
        this.runs.set(runOf(entry), run);
        run.add(entry);
      }
    }
    this.update();
  }

  hearRefusal(refusal: Schemas["Refusal"]): void {
    if (refusal.number === null || !FINAL_REFUSALS.includes(refusal.code)) return;
    this.writers[laneOf(refusal)].withdraw(refusal.number);
    this.update();
  }

  /** After every connection. */
  resume(): void {
    for (const writer of Object.values(this.writers)) writer.sendAllAgain();
    this.update();
    void this.catchUp();
  }

  tick(): void {
    const hasGap = [...this.runs.values()].some((run) => run.hasGap);
    if (hasGap) this.update();
    else this.sendDue();
    if (!hasGap && !this.isBehind) this.refetchMs = FIRST_REFETCH_MS;
    else if (this.isLive && !this.fetches && performance.now() >= this.refetchAt) {
      this.refetchMs = Math.min(this.refetchMs * 2, LONGEST_REFETCH_MS);
      void this.catchUp();
    }
  }

  private get me(): string {
    return this.socket.state.peek()?.me ?? "";
  }

  private get isLive(): boolean {
    return this.socket.status.peek() === "live";
  }

  private async catchUp(): Promise<void> {
    this.fetches += 1;
    const entries = await this.api.entries().catch(() => null);
    this.fetches -= 1;
    this.isBehind = entries === null;
    this.refetchAt = performance.now() + (this.isBehind ? FIRST_REFETCH_MS : this.refetchMs);
    if (entries) this.hear(entries);
  }

  private sendDue(): void {
    if (!this.isLive) return;
    for (const writer of Object.values(this.writers)) {
      writer.sendDue((say) => this.socket.send(say));
    }
  }

  private update(): void {
    this.sendDue();
    const writers = Object.values(this.writers);
    batch(() => {
      this.unsent.value = writers.reduce((sum, writer) => sum + writer.unsent, 0);
      this.transcript.value = arrange([
        ...[...this.runs.values()].flatMap((run) => run.items()),
        ...writers.flatMap((writer) => writer.items(this.me, this.page)),
      ]);
    });
  }
}
