import { batch, signal } from "@preact/signals";
import { Problem } from "@shared/api/problem";
import type { ServerClock } from "./clock";
import type { Admission, Entry, RoomState, Schemas, Status } from "./model";
import { backOff } from "./waiting";

const HEARTBEAT_MS = 10_000;
const REPLY_MS = 8000;
// The first round trip is a slow one, and so a poor reading of the clock.
const HELLOS_AT_FIRST = 3;

export type Outgoing = Schemas["Hello" | "Say" | "Signal" | "Restart"];
export type News = Entry | Schemas["Signal" | "Refusal"];

/** Keeps a seat in the room, through any number of dropped connections. */
export class RoomSocket {
  readonly status = signal<Status>("connecting");
  readonly state = signal<RoomState | null>(null);

  private socket?: WebSocket;
  private attempt = 0;
  private failures = 0;
  private hellos = 0;
  private hasEntered = false;
  private retryTimer?: number;
  private replyTimer?: number;
  private heartbeat?: number;
  private listening?: AbortController;

  constructor(
    private readonly enter: (isResuming: boolean) => Promise<Admission>,
    private readonly clock: ServerClock,
    private readonly onNews: (news: News) => void,
  ) {}

  start(): void {
    this.stop("connecting");
    this.hasEntered = false;
    this.listening = new AbortController();
    const { signal } = this.listening;
    addEventListener("online", () => this.wake(), { signal });
    addEventListener("offline", () => this.lose(), { signal });
    document.addEventListener("visibilitychange", () => document.hidden || this.wake(), { signal });
    this.heartbeat = setInterval(() => this.hello(), HEARTBEAT_MS);
    void this.connect();
  }

  stop(status: Status): void {
    this.listening?.abort();
    clearInterval(this.heartbeat);
    this.drop();
    this.status.value = status;
  }

  /** Whatever matters is sent again by its sender until it has had its effect. */
  send(message: Outgoing): void {
    if (this.socket?.readyState === WebSocket.OPEN) this.socket.send(JSON.stringify(message));
  }

  private async connect(): Promise<void> {
    this.drop();
    const attempt = this.attempt;
    try {
      const admission = await this.enter(this.hasEntered);
      if (attempt !== this.attempt) return;
      this.hasEntered = true;
      this.open(new URL(admission.socket_url, location.href).href);
    } catch (error) {
      if (attempt !== this.attempt) return;
      const problem = Problem.from(error);
      if (problem.isWorthRetrying) this.lose();
      else this.stop(problem.code === "replaced" ? "replaced" : "ended");
    }
  }

  private open(url: string): void {
    this.socket = new WebSocket(url.replace(/^http/, "ws"));
    this.hellos = 0;
    this.expectReply();
    this.socket.onopen = () => this.hello();
    this.socket.onclose = () => this.lose();
    this.socket.onmessage = (event) => this.hear(JSON.parse(event.data));
  }

  private hear(message: RoomState | News): void {
    if (message.type === "state") this.hearState(message);
    else if (message.type !== "refused") this.onNews(message);
    else if (message.code === "replaced") this.stop("replaced");
    else if (message.code === "not_in_room") this.lose();
    else this.onNews(message);
  }

  /** Only an answer to a hello shows that the socket works both ways. */
  private hearState(state: RoomState): void {
    const askedAt = state.echo;
    if (askedAt !== null) {
      this.clock.learn(askedAt, state.now);
      this.stopExpectingReply();
      this.failures = 0;
      if (this.hellos < HELLOS_AT_FIRST) this.hello();
    }
    batch(() => {
      if (state.version > (this.state.peek()?.version ?? -1)) this.state.value = state;
      if (askedAt !== null) this.status.value = "live";
    });
  }

  private hello(): void {
    if (this.socket?.readyState !== WebSocket.OPEN) return;
    this.hellos += 1;
    this.send({ type: "hello", echo: performance.now() });
    this.expectReply();
  }

  private expectReply(): void {
    this.replyTimer ??= setTimeout(() => this.lose(), REPLY_MS);
  }

  private stopExpectingReply(): void {
    clearTimeout(this.replyTimer);
    this.replyTimer = undefined;
  }

  private wake(): void {
    if (this.retryTimer !== undefined) void this.connect();
    else this.hello();
  }

  private lose(): void {
    this.drop();
    this.retryTimer = setTimeout(() => this.connect(), backOff(this.failures++));
    this.status.value = "offline";
  }

  private drop(): void {
    this.attempt += 1;
    clearTimeout(this.retryTimer);
    this.retryTimer = undefined;
    this.stopExpectingReply();
    if (!this.socket) return;
    this.socket.onopen = this.socket.onclose = this.socket.onmessage = null;
    this.socket.close();
    this.socket = undefined;
  }
}
