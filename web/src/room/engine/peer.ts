import { KINDS, type Tracks } from "./devices";
import type { Kind, Link, Remote, Schemas } from "./model";

const OFFER_AGAIN_MS = 3000;
// Enough for hands and face at 640 by 480, and little enough to send to several people.
const MOST_VIDEO_BITS_PER_SECOND = 900_000;

type Signal = Schemas["Signal"];

/** One link's WebRTC connection. It is negotiated once: any change makes a new link. */
export class Peer {
  private readonly connection: RTCPeerConnection;
  private stream = new MediaStream();
  private transceivers: [Kind, RTCRtpTransceiver][] = [];
  private tracks: Tracks = {};
  private readonly earlyCandidates: RTCIceCandidateInit[] = [];
  private steps = Promise.resolve();
  private offeredAt = -Infinity;
  private isBroken = false;

  constructor(
    readonly link: Link,
    configuration: RTCConfiguration,
    private readonly send: (signal: Signal) => void,
    private readonly onChange: () => void,
  ) {
    this.connection = new RTCPeerConnection(configuration);
    this.connection.onconnectionstatechange = onChange;
    this.connection.onicecandidate = ({ candidate: found }) => {
      if (!found?.candidate) return;
      this.signal({ candidate: { candidate: found.candidate, mid: found.sdpMid } });
    };
  }

  get isConnected(): boolean {
    return this.connection.connectionState === "connected";
  }

  get hasFailed(): boolean {
    return this.isBroken || ["failed", "closed"].includes(this.connection.connectionState);
  }

  get remote(): Remote {
    const receives = KINDS.filter((kind) => this.link.receives.includes(kind));
    return { stream: this.stream, receives, isConnected: this.isConnected };
  }

  /** Call it while the other end can be reached. An offer or its answer may get lost. */
  offerIfDue(): void {
    if (!this.link.makes_offer || this.connection.remoteDescription) return;
    if (performance.now() - this.offeredAt < OFFER_AGAIN_MS) return;
    this.offeredAt = performance.now();
    this.inTurn(async () => {
      if (!this.connection.localDescription) {
        for (const kind of KINDS) {
          if (this.direction(kind) !== "inactive") this.connection.addTransceiver(kind);
        }
        await this.describe();
      }
      this.sendDescription();
    });
  }

  hear({ description, candidate }: Signal): void {
    this.inTurn(async () => {
      const { connection } = this;
      if (description && (description.type === "answer") === this.link.makes_offer) {
        if (!connection.remoteDescription) await connection.setRemoteDescription(description);
        if (!connection.localDescription) await this.describe();
        if (description.type === "offer") this.sendDescription();
      }
      if (candidate) {
        this.earlyCandidates.push({ candidate: candidate.candidate, sdpMid: candidate.mid });
      }
      if (!connection.remoteDescription) return;
      for (const each of this.earlyCandidates.splice(0)) {
        // One that this browser cannot use leaves the others to try.
        await connection.addIceCandidate(each).catch(() => {});
      }
    });
  }

  setTracks(tracks: Tracks): void {
    this.tracks = tracks;
    this.inTurn(() => this.attachTracks());
  }

  setIceServers(iceServers: RTCIceServer[]): void {
    const { connection } = this;
    this.inTurn(async () => {
      connection.setConfiguration({ ...connection.getConfiguration(), iceServers });
    });
  }

  close(): void {
    this.connection.close();
  }

  private direction(kind: Kind): RTCRtpTransceiverDirection {
    const receives = this.link.receives.includes(kind);
    if (this.link.sends.includes(kind)) return receives ? "sendrecv" : "sendonly";
    return receives ? "recvonly" : "inactive";
  }

  /** The directions come from the link alone, whatever the other end has asked for. */
  private async describe(): Promise<void> {
    const { connection, link } = this;
    this.transceivers = connection
      .getTransceivers()
      .map((each) => [each.receiver.track.kind as Kind, each]);
    for (const [kind, each] of this.transceivers) each.direction = this.direction(kind);
    await this.attachTracks();
    await connection.setLocalDescription(
      await (link.makes_offer ? connection.createOffer() : connection.createAnswer()),
    );
    for (const [kind, { sender }] of this.transceivers) {
      if (kind === "video" && link.sends.includes(kind)) void favourFrameRate(sender);
    }
    const received = this.transceivers.filter(([kind]) => link.receives.includes(kind));
    this.stream = new MediaStream(received.map(([, each]) => each.receiver.track));
    this.onChange();
  }

  private async attachTracks(): Promise<void> {
    for (const [kind, { sender }] of this.transceivers) {
      const track = (this.link.sends.includes(kind) && this.tracks[kind]) || null;
      if (sender.track !== track) await sender.replaceTrack(track);
    }
  }

  private sendDescription(): void {
    const { type, sdp } = this.connection.localDescription as RTCSessionDescription;
    this.signal({ description: { type: type as "offer" | "answer", sdp } });
  }

  private signal(content: Pick<Signal, "description" | "candidate">): void {
    this.send({ type: "signal", peer_id: this.link.peer_id, link_id: this.link.id, ...content });
  }

  private inTurn(step: () => Promise<void>): void {
    this.steps = this.steps.then(step).catch((error) => {
      if (this.connection.signalingState === "closed") return;
      console.warn("A link has to be built anew.", error);
      this.isBroken = true;
    });
  }
}

/** Signing can be read in a blurred picture, but not in a jerky one. */
async function favourFrameRate(sender: RTCRtpSender): Promise<void> {
  const parameters = sender.getParameters();
  parameters.degradationPreference = "maintain-framerate";
  for (const each of parameters.encodings ?? []) each.maxBitrate = MOST_VIDEO_BITS_PER_SECOND;
  // A browser that refuses still has the track's content hint.
  await sender.setParameters(parameters).catch(() => {});
}
