import { signal } from "@preact/signals";
import { me } from "../session";
import { stored } from "../storage";
import type { ChannelMessage } from "./model";

const INCIDENTS_REMEMBERED = 50;

/** By member and incident: how many of the others' messages have been on this device's screen. */
const seenCounts = stored<Record<string, number>>("seen-messages", {});

/** By incident, for each channel that is on the page. */
export const unreadCounts = signal<Record<string, number | undefined>>({});

const keyOf = (incidentId: string) => `${me().member.id} ${incidentId}`;
const fromOthers = (messages: ChannelMessage[]) =>
  messages.filter(({ author_id }) => author_id !== me().member.id).length;

export const countUnread = (incidentId: string, messages: ChannelMessage[]) =>
  Math.max(0, fromOthers(messages) - (seenCounts.value[keyOf(incidentId)] ?? 0));

export function markRead(incidentId: string, messages: ChannelMessage[]): void {
  if (!countUnread(incidentId, messages)) return;
  const counts = { ...seenCounts.peek(), [keyOf(incidentId)]: fromOthers(messages) };
  seenCounts.value = Object.fromEntries(Object.entries(counts).slice(-INCIDENTS_REMEMBERED));
}
