import type { ReadonlySignal } from "@preact/signals";
import type { components } from "@shared/api/schema";

export type Schemas = components["schemas"];

export type Admission = Schemas["AdmissionOut"];
export type Entry = Schemas["EntryOut"];
export type EntryName = Schemas["EntryName"];
export type Flow = Schemas["Flow"];
export type Link = Schemas["Link"];
export type Medium = Schemas["Medium"];
export type Participant = Schemas["ParticipantOut"];
export type Phrase = Schemas["Phrase"];
export type Preset = Schemas["Preset"];
export type RoomState = Schemas["RoomState"];
export type Routing = Schemas["RoutingIn"];
export type Seat = Schemas["Seat"];

export type Kind = "audio" | "video";
export type Lane = "shared" | "private";
export type Status = "connecting" | "live" | "offline" | "replaced" | "ended";
export type MediaFault = "refused" | "none" | "busy";
/** `behind`: segments are waiting for the network. `failed`: this browser cannot record. */
export type RecordingStatus = "idle" | "recording" | "behind" | "failed";

export interface Question {
  name: EntryName;
  phrase: Phrase;
}

export type Item = {
  /** The same while a line grows. */
  key: string;
  authorId: string;
  lane: Lane;
  /** When it began, in milliseconds on the server's clock. */
  at: number;
} & (
  | { kind: "text"; text: string; isOpen: boolean }
  | { kind: "phrase"; phrase: Phrase; name: EntryName; answers?: Question }
  | { kind: "photo"; uploadId: string }
);

export type PhraseItem = Extract<Item, { kind: "phrase" }>;

/** Each lane's items, in the order in which they began. */
export type Transcript = Record<Lane, Item[]>;

/** What comes from one other participant. */
export interface Remote {
  /** A new object whenever its tracks change. Empty where this end only sends. */
  stream: MediaStream;
  receives: Kind[];
  isConnected: boolean;
}

export interface RoomOptions {
  /** Called again after every drop. A Problem that is not worth retrying ends the session. */
  enter: (body: Schemas["EnterIn"]) => Promise<Admission>;
}

/** One page's stay in a room. What returns a promise throws a Problem, unless it says otherwise. */
export interface Room {
  readonly status: ReadonlySignal<Status>;
  /** Null until the first connection. */
  readonly state: ReadonlySignal<RoomState | null>;
  /** Milliseconds on the server's clock. */
  now(): number;
  /** Takes the seat back after `replaced`, or tries again after `ended`. */
  resume(): void;
  /** Gives up the seat, frees the devices and sends what is left. Never throws. */
  leave(): Promise<void>;
  /** The same, but the seat is kept for a while, as when a page is closed. */
  close(): Promise<void>;

  /** One's own words are in it at once. */
  readonly transcript: ReadonlySignal<Transcript>;
  /** How many of one's own entries the server has not confirmed. */
  readonly unsent: ReadonlySignal<number>;
  /** Call it on every `input` event, with all that is in the box. */
  type(lane: Lane, value: string): void;
  /** Finishes the line. The caller empties the box. */
  endLine(lane: Lane): void;
  sayPhrase(phrase: Phrase, lane?: Lane): void;
  answer(question: Question, phrase: Phrase): void;
  sendPhoto(photo: Blob, lane?: Lane): Promise<void>;
  photoUrl(uploadId: string): Promise<string>;

  /** A new object whenever its tracks change. */
  readonly localStream: ReadonlySignal<MediaStream | null>;
  /** By participant, for everyone with whom there is a link. */
  readonly remotes: ReadonlySignal<Record<string, Remote>>;
  readonly mediaFault: ReadonlySignal<MediaFault | null>;
  readonly isMuted: ReadonlySignal<boolean>;
  readonly isCameraOff: ReadonlySignal<boolean>;
  readonly isRearCamera: ReadonlySignal<boolean>;
  /** Microphones and cameras, once one has been allowed. */
  readonly devices: ReadonlySignal<MediaDeviceInfo[]>;
  readonly deviceIds: ReadonlySignal<Partial<Record<Kind, string>>>;
  readonly recording: ReadonlySignal<RecordingStatus>;
  /** Opens what it can of what is wanted. These five never throw: they set `mediaFault`. */
  startMedia(wanted: Record<Kind, boolean>): Promise<void>;
  setMuted(isMuted: boolean): Promise<void>;
  setCameraOff(isOff: boolean): Promise<void>;
  setRearCamera(isRear: boolean): Promise<void>;
  chooseDevice(kind: Kind, deviceId: string): Promise<void>;

  /** For an agent. */
  setRouting(routing: Routing): Promise<void>;
  setHeld(isHeld: boolean): Promise<void>;
}
