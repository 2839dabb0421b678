import { api, unwrap } from "@shared/api/client";
import type { components } from "@shared/api/schema";
import { t } from "./text";

type Schemas = components["schemas"];

export type Entry = Schemas["EntryOut"];
export type Medium = Exclude<Schemas["Medium"], "text">;
export type Participant = Schemas["ParticipantOut"];
export type Recording = Schemas["RecordingOut"];
export type Search = Schemas["SearchIn"];
export type StoredFile = Schemas["StoredFileOut"];
export type Playback = Schemas["PlaybackOut"] & { entries: Entry[] };

export const MEDIA: Medium[] = ["video", "audio"];

/** The server logs each search and each opening, so only a person may cause one. */
export const LOGGED = { isOnRequestOnly: true };

export async function openRecording(id: string): Promise<Playback> {
  const path = { demand_id: id };
  const opened = await unwrap(api.GET("/v1/recordings/{demand_id}", { params: { path } }));
  const entries: Entry[] = [];
  let cursor: string | undefined;
  do {
    const params = { path, query: { cursor } };
    const page = await unwrap(api.GET("/v1/recordings/{demand_id}/entries", { params }));
    entries.push(...page.items);
    cursor = page.next_cursor ?? undefined;
  } while (cursor);
  return { ...opened, entries };
}

export function nameOf({ name, seat }: Participant): string {
  return seat === "citizen" ? t("caller") : `${name} (${t(`role.${seat}`)})`;
}
