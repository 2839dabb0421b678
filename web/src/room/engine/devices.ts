import { computed, signal } from "@preact/signals";
import type { Kind, MediaFault } from "./model";

export const KINDS: Kind[] = ["audio", "video"];

export type Tracks = Partial<Record<Kind, MediaStreamTrack>>;

const FOR_SIGNING = { width: 640, height: 480, frameRate: 30 };
const FAULTS: Record<string, MediaFault> = {
  NotAllowedError: "refused",
  SecurityError: "refused",
  NotReadableError: "busy",
  AbortError: "busy",
};

export const tracksIn = (tracks: Tracks) => KINDS.flatMap((kind) => tracks[kind] ?? []);

/** This device's microphone and camera. One that is off is closed, so nothing can leak from it. */
export class Devices {
  readonly tracks = signal<Tracks>({});
  readonly fault = signal<MediaFault | null>(null);
  readonly available = signal<MediaDeviceInfo[]>([]);
  readonly isRear = signal(false);
  readonly isMuted = computed(() => !this.tracks.value.audio);
  readonly isCameraOff = computed(() => !this.tracks.value.video);
  readonly stream = computed(() => {
    const tracks = tracksIn(this.tracks.value);
    return tracks.length ? new MediaStream(tracks) : null;
  });
  readonly ids = computed(() => {
    const { audio, video } = this.tracks.value;
    // One that is off shows the choice with which it will be opened.
    return {
      audio: audio?.getSettings().deviceId ?? this.chosen.audio.value,
      video: video?.getSettings().deviceId ?? this.chosen.video.value,
    };
  });

  private readonly wanted = { audio: false, video: false };
  private readonly chosen = { audio: signal<string>(), video: signal<string>() };
  private isSuspended = false;
  private opening = Promise.resolve();

  want(wanted: Partial<Record<Kind, boolean>>): Promise<void> {
    Object.assign(this.wanted, wanted);
    for (const kind of KINDS) if (!this.wanted[kind]) this.shut(kind);
    const asked = KINDS.filter((kind) => wanted[kind]);
    if (asked.length) this.opening = this.opening.then(() => this.open(asked));
    return this.opening;
  }

  /** A microphone or camera that is off stays off. */
  async choose(kind: Kind, deviceId: string): Promise<void> {
    this.chosen[kind].value = deviceId;
    if (kind === "video") this.isRear.value = false;
    if (this.wanted[kind]) await this.reopen(kind);
  }

  async face(isRear: boolean): Promise<void> {
    this.chosen.video.value = undefined;
    this.isRear.value = isRear;
    if (isRear || this.wanted.video) await this.reopen("video");
  }

  /** Frees the devices, and remembers which were on. */
  setSuspended(isSuspended: boolean): void {
    this.isSuspended = isSuspended;
    if (isSuspended) {
      for (const kind of KINDS) this.shut(kind);
      navigator.mediaDevices?.removeEventListener("devicechange", this.list);
    } else {
      navigator.mediaDevices?.addEventListener("devicechange", this.list);
      void this.want(this.wanted);
    }
  }

  /** Many phones can have only one camera open. */
  private async reopen(kind: Kind): Promise<void> {
    await this.opening;
    this.shut(kind);
    await this.want({ [kind]: true });
  }

  private async open(asked: Kind[]): Promise<void> {
    const kinds = asked.filter((kind) => this.isNeeded(kind));
    if (!kinds.length) return;
    // Together they take one prompt. But either is worth having without the other.
    let fault = await this.ask(kinds);
    if (fault && kinds.length > 1) {
      fault = null;
      for (const kind of kinds) if (this.isNeeded(kind)) fault = (await this.ask([kind])) ?? fault;
    }
    this.fault.value = fault;
    await this.list();
  }

  private isNeeded(kind: Kind): boolean {
    return this.wanted[kind] && !this.isSuspended && !this.tracks.peek()[kind];
  }

  private async ask(kinds: Kind[]): Promise<MediaFault | null> {
    try {
      const wish = Object.fromEntries(kinds.map((kind) => [kind, this.constraints(kind)]));
      this.adopt((await navigator.mediaDevices.getUserMedia(wish)).getTracks());
      return null;
    } catch (error) {
      // The next try takes whichever device there is.
      for (const kind of kinds) this.chosen[kind].value = undefined;
      return FAULTS[(error as Error).name] ?? "none";
    }
  }

  private constraints(kind: Kind): MediaTrackConstraints {
    const id = this.chosen[kind].peek();
    const device = id ? { deviceId: { exact: id } } : null;
    if (kind === "audio") return { echoCancellation: true, ...device };
    const facingMode = this.isRear.peek() ? "environment" : "user";
    return { ...FOR_SIGNING, ...(device ?? { facingMode }) };
  }

  private adopt(opened: MediaStreamTrack[]): void {
    const tracks = { ...this.tracks.peek() };
    for (const track of opened) {
      const kind = track.kind as Kind;
      // It may have been switched off while the browser was asking.
      if (!this.isNeeded(kind)) {
        track.stop();
        continue;
      }
      track.contentHint = kind === "video" ? "motion" : "speech";
      track.onended = () => {
        this.chosen[kind].value = undefined;
        void this.reopen(kind);
      };
      tracks[kind] = track;
    }
    this.tracks.value = tracks;
  }

  private shut(kind: Kind): void {
    const { [kind]: track, ...others } = this.tracks.peek();
    if (!track) return;
    this.tracks.value = others;
    track.stop();
  }

  private readonly list = async (): Promise<void> => {
    const all = (await navigator.mediaDevices?.enumerateDevices().catch(() => [])) ?? [];
    this.available.value = all.filter((each) => each.deviceId && each.kind !== "audiooutput");
  };
}
