import { signal } from "@preact/signals";
import type { RoomApi } from "./api";
import type { ServerClock } from "./clock";
import type { Tracks } from "./devices";
import type { Link, Remote, Schemas } from "./model";
import { Peer } from "./peer";
import type { RoomSocket } from "./socket";

const CONNECT_MS = 10_000;
const AFTER_FAILURE_MS = 1000;
const MOST_DOUBLINGS = 3;
const RELAYS_AGAIN_MS = 5000;
const MOST_EARLY_SIGNALS = 200;

/** The connections to the others, kept in step with the links that the server has named. */
export class Mesh {
  readonly remotes = signal<Record<string, Remote>>({});

  private readonly peers = new Map<string, Peer>();
  /** By link: when it was last seen connected, or could not be expected to be. */
  private readonly excusedAt = new Map<string, number>();
  /** By participant, since their link last worked. */
  private readonly restarts = new Map<string, number>();
  /** A signal can overtake the state that names its link. */
  private early: Schemas["Signal"][] = [];
  private tracks: Tracks = {};
  private iceServers: RTCIceServer[] | null = null;
  private renewRelaysAt = 0;

  constructor(
    private readonly socket: RoomSocket,
    private readonly api: RoomApi,
    private readonly clock: ServerClock,
  ) {}

  /** Call it after each change of the socket's state or status. */
  follow(): void {
    const status = this.socket.status.peek();
    const state = this.socket.state.peek();
    const links = status === "live" || status === "offline" ? (state?.links ?? []) : [];
    for (const [id, peer] of this.peers) {
      if (links.some((link) => link.id === id)) continue;
      peer.close();
      this.peers.delete(id);
      this.excusedAt.delete(id);
    }
    for (const link of links) {
      if (!this.peers.has(link.id)) this.build(link, state?.forces_relay ?? false);
    }
    this.publish();
    this.tick();
  }

  hear(signal: Schemas["Signal"]): void {
    const peer = this.peers.get(signal.link_id);
    if (peer) peer.hear(signal);
    else this.early = [...this.early, signal].slice(-MOST_EARLY_SIGNALS);
  }

  setTracks(tracks: Tracks): void {
    this.tracks = tracks;
    for (const peer of this.peers.values()) peer.setTracks(tracks);
  }

  tick(): void {
    const isLive = this.socket.status.peek() === "live";
    if (isLive && this.clock.now() >= this.renewRelaysAt) void this.renewRelays();
    const people = isLive ? (this.socket.state.peek()?.participants ?? []) : [];
    for (const [id, peer] of this.peers) {
      const isReachable = people.some((who) => who.id === peer.link.peer_id && who.is_connected);
      if (peer.isConnected) this.restarts.delete(peer.link.peer_id);
      if (peer.isConnected || !isReachable) this.excusedAt.set(id, performance.now());
      else this.urge(peer);
    }
  }

  private urge(peer: Peer): void {
    const { id, peer_id } = peer.link;
    peer.offerIfDue();
    const restarts = this.restarts.get(peer_id) ?? 0;
    const patience = peer.hasFailed ? AFTER_FAILURE_MS : CONNECT_MS;
    const waited = performance.now() - (this.excusedAt.get(id) ?? 0);
    if (waited < patience * 2 ** Math.min(restarts, MOST_DOUBLINGS)) return;
    this.restarts.set(peer_id, restarts + 1);
    this.excusedAt.set(id, performance.now());
    this.socket.send({ type: "restart", link_id: id });
  }

  private build(link: Link, forcesRelay: boolean): void {
    // Some browsers have WebRTC switched off. Text goes on without it.
    if (!this.iceServers || typeof RTCPeerConnection === "undefined") return;
    const peer = new Peer(
      link,
      {
        iceServers: this.iceServers,
        iceTransportPolicy: forcesRelay ? "relay" : "all",
        bundlePolicy: "max-bundle",
      },
      (signal) => this.socket.send(signal),
      () => this.publish(),
    );
    this.peers.set(link.id, peer);
    this.excusedAt.set(link.id, performance.now());
    peer.setTracks(this.tracks);
    for (const signal of this.early.splice(0)) this.hear(signal);
  }

  private async renewRelays(): Promise<void> {
    this.renewRelaysAt = Infinity;
    const relays = await this.api.relays().catch(() => null);
    const now = this.clock.now();
    const halfLife = relays ? (Date.parse(relays.expires_at) - now) / 2 : 0;
    this.renewRelaysAt = now + Math.max(halfLife, RELAYS_AGAIN_MS);
    // When none can be had, the last ones may still be good, and a direct way may exist.
    this.iceServers = relays?.ice_servers.length ? relays.ice_servers : (this.iceServers ?? []);
    for (const peer of this.peers.values()) peer.setIceServers(this.iceServers);
    this.follow();
  }

  private publish(): void {
    this.remotes.value = Object.fromEntries(
      [...this.peers.values()].map((peer) => [peer.link.peer_id, peer.remote]),
    );
  }
}
