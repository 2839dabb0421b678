import { computed, effect, untracked } from "@preact/signals";
import { mayPassLater, RoomApi } from "./api";
import { ServerClock } from "./clock";
import { Conversation } from "./conversation";
import { Devices, tracksIn } from "./devices";
import { Mesh } from "./mesh";
import type { Kind, Lane, Phrase, Question, Room, RoomOptions, Routing } from "./model";
import { Recorder } from "./recorder";
import { SegmentQueue } from "./segments";
import { type News, RoomSocket } from "./socket";
import { newClientId } from "./upload";
import { backOff, pause } from "./waiting";

const TICK_MS = 1000;
const LAST_WORDS_MS = 2000;
const LAST_SEGMENT_MS = 5000;
const PHOTO_TRIES = 4;

/** Enters at once, and stays until it is left, closed, replaced or shown out. */
export class RoomSession implements Room {
  private readonly page = newClientId();
  private readonly clock = new ServerClock();
  private readonly api = new RoomApi();
  private readonly socket = new RoomSocket(
    (isResuming) => this.enter(isResuming),
    this.clock,
    (news) => this.hear(news),
  );
  private readonly conversation = new Conversation(this.page, this.socket, this.api, this.clock);
  private readonly mesh = new Mesh(this.socket, this.api, this.clock);
  private readonly own = new Devices();
  private readonly segments = new SegmentQueue(this.api);
  private readonly recorder = new Recorder(this.clock, this.segments);
  private isTellingDevices = false;

  readonly status = this.socket.status;
  readonly state = this.socket.state;
  readonly transcript = this.conversation.transcript;
  readonly unsent = this.conversation.unsent;
  readonly remotes = this.mesh.remotes;
  readonly localStream = this.own.stream;
  readonly mediaFault = this.own.fault;
  readonly isMuted = this.own.isMuted;
  readonly isCameraOff = this.own.isCameraOff;
  readonly isRearCamera = this.own.isRear;
  readonly devices = this.own.available;
  readonly deviceIds = this.own.ids;
  readonly recording = this.recorder.status;

  private readonly isOver = computed(() => ["replaced", "ended"].includes(this.status.value));
  private readonly me = computed(() =>
    this.state.value?.participants.find((each) => each.id === this.state.value?.me),
  );

  constructor(private readonly options: RoomOptions) {
    this.state.subscribe(() => this.mesh.follow());
    this.status.subscribe((status) => {
      this.mesh.follow();
      if (status === "live") this.conversation.resume();
    });
    this.own.tracks.subscribe((tracks) => {
      this.mesh.setTracks(tracks);
      void this.tellDevices();
    });
    effect(() => {
      const me = this.me.value;
      const isHeld = me?.seat === "citizen" && this.state.value?.is_held;
      const tracks = me && !isHeld ? tracksIn(this.own.tracks.value) : [];
      untracked(() => this.recorder.record(tracks));
    });
    effect(() => {
      const isOver = this.isOver.value;
      untracked(() => this.own.setSuspended(isOver));
      this.segments.setInRoom(!isOver);
      if (isOver) return;
      const ticking = setInterval(() => this.tick(), TICK_MS);
      return () => clearInterval(ticking);
    });
    untracked(() => this.socket.start());
  }

  now = () => this.clock.now();
  resume = () => void (this.isOver.peek() && this.socket.start());
  leave = () => this.finish(() => this.api.leave());
  close = () => this.finish(async () => {});

  type = (lane: Lane, value: string) => this.conversation.writers[lane].type(value);
  endLine = (lane: Lane) => this.conversation.writers[lane].endLine();
  photoUrl = (uploadId: string) => this.retrying(() => this.api.photoUrl(uploadId));
  sayPhrase = (phrase: Phrase, lane: Lane = "shared") =>
    this.conversation.writers[lane].say({ phrase });
  answer = (question: Question, phrase: Phrase) =>
    this.conversation.writers.shared.say({ phrase, reply_to: question.name }, question.phrase);
  sendPhoto = async (photo: Blob, lane: Lane = "shared") => {
    const facts = { id: newClientId(), kind: "photo" } as const;
    const upload_id = await this.retrying(() => this.api.upload(photo, facts));
    this.conversation.writers[lane].say({ upload_id });
  };

  startMedia = (wanted: Record<Kind, boolean>) => this.own.want(wanted);
  setMuted = (isMuted: boolean) => this.own.want({ audio: !isMuted });
  setCameraOff = (isOff: boolean) => this.own.want({ video: !isOff });
  setRearCamera = (isRear: boolean) => this.own.face(isRear);
  chooseDevice = (kind: Kind, deviceId: string) => this.own.choose(kind, deviceId);

  setRouting = (routing: Routing) => this.api.setRouting(routing);
  setHeld = (isHeld: boolean) => this.api.setRouting({ is_held: isHeld });

  private async enter(is_resuming: boolean) {
    const admission = await this.options.enter({ page: this.page, is_resuming });
    this.api.pass = admission.room_pass;
    return admission;
  }

  private hear(news: News): void {
    if (news.type === "entry") this.conversation.hear([news]);
    else if (news.type === "signal") this.mesh.hear(news);
    else if (news.type === "refused") this.conversation.hearRefusal(news);
  }

  private tick(): void {
    this.conversation.tick();
    this.mesh.tick();
    void this.tellDevices();
  }

  /** Until the room's state agrees. */
  private async tellDevices(): Promise<void> {
    const me = this.me.peek();
    if (!me || this.isTellingDevices || this.status.peek() !== "live") return;
    const [is_muted, is_camera_off] = [this.isMuted.peek(), this.isCameraOff.peek()];
    if (me.is_muted === is_muted && me.is_camera_off === is_camera_off) return;
    this.isTellingDevices = true;
    await this.api.setDevices({ is_muted, is_camera_off }).catch(() => {});
    this.isTellingDevices = false;
  }

  /** A photo's address is also asked for before the server has the entry that shows it. */
  private async retrying<T>(attempt: () => Promise<T>): Promise<T> {
    for (let failures = 1; ; failures++) {
      try {
        return await attempt();
      } catch (error) {
        const mayPass = mayPassLater(error) || this.unsent.peek() > 0;
        if (!mayPass || failures >= PHOTO_TRIES || this.isOver.peek()) throw error;
        await pause(backOff(failures));
      }
    }
  }

  private async finish(giveUpSeat: () => Promise<void>): Promise<void> {
    const hasSeat = !this.isOver.peek() && this.api.pass !== "";
    this.own.setSuspended(true);
    for (const writer of Object.values(this.conversation.writers)) writer.flush();
    const deadline = performance.now() + LAST_WORDS_MS;
    while (this.unsent.peek() && !this.isOver.peek() && performance.now() < deadline) {
      await pause(50);
    }
    this.socket.stop("ended");
    // If this fails, the seat is given up for them a little later.
    if (hasSeat) await giveUpSeat().catch(() => {});
    await Promise.race([this.recorder.flushed(), pause(LAST_SEGMENT_MS)]);
  }
}
