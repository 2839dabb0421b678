/** This phone's latest demand. */

import { batch, computed, signal } from "@preact/signals";
import { Problem } from "@shared/api/problem";
import { redirect } from "@shared/route";
import { stored } from "@shared/storage";
import { api, type Schemas, serverNow, unwrap } from "../api";

export type Call = Schemas["CallOut"];

const ENDING_SHOWN_MS = 60 * 60_000;

// So that a reload without a connection still shows that help was asked for.
const keptCall = stored<Call | null>("help.call", null);
const dismissed = stored("help.dismissed", "");

export const call = signal(keptCall.peek());
export const isOpen = computed(() => call.value !== null && call.value.state !== "ended");

export function stepOf({ state, is_call_back, is_direct, outcome }: Call) {
  if (is_call_back && state === "answered") return "back";
  if (is_direct && state === "queued") return "direct";
  if (is_direct && outcome === "help_sent") return "accepted";
  if (is_direct && (outcome === "no_emergency" || outcome === "expired")) return "unhelped";
  return state;
}

/** Counts the server's answers, also those that brought nothing new. */
export const answers = signal(0);

let started = 0;
let taken = 0;

/** Answers overtake each other, and an older one must not undo a newer. */
export function take(latest: Call | null, turn = ++started): void {
  if (turn < taken) return;
  taken = turn;
  const wasOpen = isOpen.peek();
  batch(() => {
    call.value = latest;
    answers.value += 1;
    keptCall.value = isOpen.peek() ? latest : null;
    if (wasOpen !== isOpen.peek()) redirect("/");
  });
}

/** Returns whether the server answered. */
export async function refresh(): Promise<boolean> {
  const turn = ++started;
  try {
    take(await unwrap(api.GET("/v1/help/demand")), turn);
  } catch (error) {
    if (Problem.from(error).status !== 404) return false;
    take(null, turn);
  }
  return true;
}

export async function giveUp(): Promise<void> {
  take(await unwrap(api.DELETE("/v1/help/demand")));
}

const newsOf = ({ id, notices }: Call) => `${id} ${notices.length}`;

/** An ending is news for an hour, and so is a notice that comes after it. */
export function isNews(ended: Call): boolean {
  const times = [ended.ended_at ?? ended.created_at, ...ended.notices.map(({ at }) => at)];
  const isRecent = times.some((at) => serverNow() - Date.parse(at) < ENDING_SHOWN_MS);
  return dismissed.value !== newsOf(ended) && (isRecent || ended.notices.some(isFresh));
}

export function dismiss(ended: Call): void {
  dismissed.value = newsOf(ended);
}

const unseenAtFirst = new Set<string>();

/** Stays true once the notice is confirmed, or it would vanish while it is being read. */
export function isFresh({ id, is_seen }: Schemas["NoticeOut"]): boolean {
  if (!is_seen) unseenAtFirst.add(id);
  return unseenAtFirst.has(id);
}
