import { signal } from "@preact/signals";
import { api, unwrap } from "../api/client";
import { changed } from "./changes";

const HEARTBEAT_MS = 20_000;
const REPLY_MS = 8000;
const SAFETY_POLL_MS = 30_000;
const FIRST_RETRY_MS = 500;
const LONGEST_RETRY_MS = 10_000;

export const connection = signal<"connecting" | "live" | "offline">("connecting");

/** Holds a socket open until `stop`, and has every view catch up whenever it may have missed news. */
export class LiveConnection {
  private socket?: WebSocket;
  private attempt = 0;
  private failures = 0;
  private retryTimer?: number;
  private replyTimer?: number;
  private readonly intervals: number[];
  private readonly listening = new AbortController();

  constructor(
    private readonly fetchTicket: () => Promise<{ url: string }> = () =>
      unwrap(api.POST("/v1/live-tickets")),
  ) {
    const { signal } = this.listening;
    addEventListener("online", () => this.wake(), { signal });
    addEventListener("offline", () => this.lose(), { signal });
    addEventListener("pageshow", (event) => event.persisted && this.wake(), { signal });
    document.addEventListener("visibilitychange", () => document.hidden || this.wake(), { signal });
    this.intervals = [
      setInterval(() => this.ping(), HEARTBEAT_MS),
      setInterval(() => changed(), SAFETY_POLL_MS),
    ];
    connection.value = "connecting";
    void this.connect();
  }

  stop(): void {
    this.listening.abort();
    this.intervals.forEach(clearInterval);
    this.drop();
  }

  private async connect(): Promise<void> {
    this.drop();
    const attempt = this.attempt;
    try {
      const ticket = await this.fetchTicket();
      if (attempt === this.attempt) this.open(new URL(ticket.url, location.href).href);
    } catch {
      if (attempt === this.attempt) this.lose();
    }
  }

  private open(url: string): void {
    this.socket = new WebSocket(url.replace(/^http/, "ws"));
    this.expectReply();
    this.socket.onopen = () => this.socket?.send("ping");
    this.socket.onclose = () => this.lose();
    this.socket.onmessage = (event) => this.hear(event.data);
  }

  /** A socket counts as live only once something has come through it. */
  private hear(text: string): void {
    this.stopExpectingReply();
    this.failures = 0;
    if (connection.peek() !== "live") {
      connection.value = "live";
      changed();
    }
    const { changed: subject, id } = JSON.parse(text);
    if (subject) changed(subject, id ?? undefined);
  }

  private ping(): void {
    if (this.socket?.readyState !== WebSocket.OPEN) return;
    this.socket.send("ping");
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
    changed();
    if (connection.peek() === "offline") void this.connect();
    else this.ping();
  }

  private lose(): void {
    this.drop();
    connection.value = "offline";
    // Some networks block sockets but pass requests, so each failed try doubles as a poll.
    changed();
    const wait = Math.min(FIRST_RETRY_MS * 2 ** this.failures++, LONGEST_RETRY_MS);
    // The jitter spreads out a brigade's phones after a restart of the server.
    this.retryTimer = setTimeout(() => this.connect(), wait * (0.5 + Math.random() / 2));
  }

  private drop(): void {
    this.attempt += 1;
    clearTimeout(this.retryTimer);
    this.stopExpectingReply();
    if (!this.socket) return;
    this.socket.onopen = this.socket.onclose = this.socket.onmessage = null;
    this.socket.close();
    this.socket = undefined;
  }
}
