import type { components } from "../api/schema";
import type { Callout } from "../api/types";
import { COMMANDERS, hasRole } from "../session";

type Schemas = components["schemas"];

export type ChannelMessage = Schemas["ChannelMessageOut"];
export type ChannelView = Schemas["ChannelOut"];
export type CrewMapView = Schemas["CrewMapOut"];
export type CrewPhrase = Schemas["CrewPhrase"];
export type Fix = Schemas["Fix"];
export type Named = Schemas["NamedOut"];

export interface Attached {
  kind: "photo" | "voice";
  file: Blob;
}

/** One of the three. */
export interface Content {
  text?: string;
  phrase?: CrewPhrase;
  attached?: Attached;
}

export const DISPATCHERS = "dispatchers";

export const atIncident = (id: string) => ({ params: { path: { incident_id: id } } });

/** Whether the channel and the crews' map are this member's to see. */
export const attends = ({ me }: Callout) =>
  hasRole(COMMANDERS) || (me.answer !== null && me.answer !== "declined");
