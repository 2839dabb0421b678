/** The one clock that every picture, sound and letter of a playback follows. */

import { computed, effect, signal } from "@preact/signals";
import type { Medium, Playback, StoredFile } from "./model";
import { lastOfEachStretch, type Segment } from "./stretches";

const TICK_MS = 50;

export class Player {
  /** The server's time at which the room opened. Every other time here counts from it. */
  readonly start: number;
  readonly length: number;
  readonly position = signal(0);
  readonly isPlaying = signal(false);
  /** How much there really is of files that proved shorter than announced, or did not load. */
  readonly shortened = signal<Record<string, number>>({});
  private readonly switchedOff = signal<string[]>([]);
  private readonly tracks = computed(() => this.sortIntoTracks());
  private readonly lookedFor = new Set<StoredFile>();
  private holds = 0;

  constructor(readonly playback: Playback) {
    const { recording, files, entries } = playback;
    this.start = Date.parse(recording.opened_at);
    const ends = [
      this.timeOf(recording.ended_at ?? recording.opened_at),
      ...files.map((file) => this.timeOf(file.started_at) + file.milliseconds),
      ...entries.map(({ at }) => this.timeOf(at)),
    ];
    this.length = Math.ceil(ends.reduce((a, b) => Math.max(a, b), 1) / 1000) * 1000;
  }

  timeOf(instant: string): number {
    return Date.parse(instant) - this.start;
  }

  /** Runs the clock until the returned function is called. */
  run(): () => void {
    let last = performance.now();
    const timer = setInterval(() => {
      const passed = performance.now() - last;
      last += passed;
      if (this.isPlaying.peek() && !this.holds) this.skip(passed);
    }, TICK_MS);
    const stopLooking = effect(() => this.lookForMissingFiles());
    return () => {
      clearInterval(timer);
      stopLooking();
    };
  }

  /** Stops the clock while a file loads, so that a slow network skips nothing. */
  hold(): () => void {
    this.holds += 1;
    return () => {
      this.holds -= 1;
    };
  }

  get isRunning(): boolean {
    return this.isPlaying.value && !this.holds;
  }

  playOrPause(): void {
    if (this.position.peek() === this.length) this.seek(0);
    this.isPlaying.value = !this.isPlaying.peek();
  }

  seek(time: number): void {
    this.position.value = Math.max(0, Math.min(time, this.length));
    if (time >= this.length) this.isPlaying.value = false;
  }

  skip(milliseconds: number): void {
    this.seek(this.position.peek() + milliseconds);
  }

  isOn(channel: string): boolean {
    return !this.switchedOff.value.includes(channel);
  }

  toggle(channel: string): void {
    const others = this.switchedOff.value.filter((each) => each !== channel);
    this.switchedOff.value = this.isOn(channel) ? [...others, channel] : others;
  }

  shorten(fileId: string, milliseconds: number): void {
    this.shortened.value = { ...this.shortened.peek(), [fileId]: milliseconds };
  }

  /** Oldest first. */
  segments(authorId: string, medium: Medium): Segment[] {
    return this.tracks.value.get(trackOf(authorId, medium)) ?? [];
  }

  /** An hour has thousands of files, but those that a crashed browser owes are its last ones. */
  private lookForMissingFiles(): void {
    for (const { file } of [...this.tracks.value.values()].flatMap(lastOfEachStretch)) {
      if (this.lookedFor.has(file)) continue;
      this.lookedFor.add(file);
      fetch(file.url)
        .then((reply) => (reply.status === 404 ? this.shorten(file.id, 0) : reply.body?.cancel()))
        // Playing it will tell.
        .catch(() => undefined);
    }
  }

  private sortIntoTracks(): Map<string, Segment[]> {
    const tracks = new Map<string, Segment[]>();
    for (const file of this.playback.files) {
      const length = this.shortened.value[file.id] ?? file.milliseconds;
      if (file.kind !== "segment" || !length) continue;
      const from = this.timeOf(file.started_at);
      for (const track of file.media.map((medium) => trackOf(file.author_id, medium))) {
        if (!tracks.has(track)) tracks.set(track, []);
        tracks.get(track)?.push({ file, from, to: from + length });
      }
    }
    return tracks;
  }
}

export const trackOf = (authorId: string, medium: string) => `${authorId} ${medium}`;
