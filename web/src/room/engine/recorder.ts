import { computed, signal } from "@preact/signals";
import type { ServerClock } from "./clock";
import type { Kind, RecordingStatus } from "./model";
import type { SegmentQueue } from "./segments";
import { newClientId } from "./upload";

const SEGMENT_MS = 4000;
// An encoder takes a moment to start, which the segment before it covers.
const OVERLAP_MS = 300;
const BIT_RATES = { audioBitsPerSecond: 32_000, videoBitsPerSecond: 400_000 };
const TYPES = {
  both: ["video/webm;codecs=vp8,opus", "video/mp4"],
  video: ["video/webm;codecs=vp8", "video/mp4"],
  audio: ["audio/webm;codecs=opus", "audio/mp4", "audio/ogg"],
};

/** Records tracks in segments that each play by themselves, so a crash loses only the last. */
export class Recorder {
  private readonly activity = signal<Exclude<RecordingStatus, "behind">>("idle");
  readonly status = computed<RecordingStatus>(() =>
    this.queue.isBehind.value ? "behind" : this.activity.value,
  );

  private tracks: MediaStreamTrack[] = [];
  private readonly running = new Map<MediaRecorder, Promise<void>>();
  private timer?: number;

  constructor(
    private readonly clock: ServerClock,
    private readonly queue: SegmentQueue,
  ) {}

  /** Records exactly these from now on. */
  record(tracks: MediaStreamTrack[]): void {
    const isSame = tracks.every((track) => this.tracks.includes(track));
    if (isSame && tracks.length === this.tracks.length) return;
    this.tracks = tracks;
    clearInterval(this.timer);
    stopAll([...this.running.keys()]);
    this.activity.value = "idle";
    if (!tracks.length) return;
    this.timer = setInterval(() => this.nextSegment(), SEGMENT_MS);
    this.nextSegment();
  }

  /** Resolves when what has been stopped is stored, or given up. */
  async flushed(): Promise<void> {
    await Promise.all(this.running.values());
    await this.queue.emptied();
  }

  private nextSegment(): void {
    const former = [...this.running.keys()];
    setTimeout(() => stopAll(former), OVERLAP_MS);
    try {
      this.begin();
      this.activity.value = "recording";
    } catch {
      this.activity.value = "failed";
    }
  }

  private begin(): void {
    const media = this.tracks.map((track) => track.kind as Kind);
    const types = TYPES[media.length > 1 ? "both" : (media[0] as Kind)];
    const mimeType = types.find((type) => MediaRecorder.isTypeSupported(type));
    const recorder = new MediaRecorder(new MediaStream(this.tracks), { mimeType, ...BIT_RATES });
    const parts: Blob[] = [];
    recorder.ondataavailable = ({ data }) => parts.push(data);
    recorder.onerror = () => {
      this.activity.value = "failed";
    };
    recorder.start();
    const startedAt = this.clock.now();
    const stopped = new Promise((resolve) => recorder.addEventListener("stop", resolve));
    const queued = stopped.then(() => {
      this.running.delete(recorder);
      const file = new Blob(parts, { type: mimeType ?? parts[0]?.type });
      if (!file.size) return;
      this.queue.add(file, {
        id: newClientId(),
        kind: "segment",
        started_at: new Date(startedAt).toISOString(),
        milliseconds: Math.max(0, Math.round(this.clock.now() - startedAt)),
        media,
      });
    });
    this.running.set(recorder, queued);
  }
}

function stopAll(recorders: MediaRecorder[]): void {
  for (const each of recorders) if (each.state !== "inactive") each.stop();
}
