/** Answers on their way. They are sent again until they arrive, whichever screen is showing. */

import { signal } from "@preact/signals";
import { api, token, unwrap } from "@shared/api/client";
import { Problem } from "@shared/api/problem";
import type { Choice } from "@shared/api/types";
import { stored } from "@shared/storage";
import { openListing } from "./board";

const RETRY_MS = 1500;
const OPENINGS_REMEMBERED = 20;

interface Answer {
  choice: Choice;
  minutes?: number;
  /** The server decides whether opening accepts, and lets it undo no answer given elsewhere. */
  isByOpening?: boolean;
}

export interface Unsent extends Answer {
  problem?: Problem;
}

/** The callouts whose last answer from this phone was given by opening them. */
export const openedIds = stored<string[]>("opened", []);

export const outbox = signal<Record<string, Unsent | undefined>>({});
const sendingIds = new Set<string>();

function note(id: string, unsent: Unsent | undefined): void {
  outbox.value = { ...outbox.value, [id]: unsent };
}

/** One request at a time per callout, so that a change of mind cannot overtake the first answer. */
export async function answer(
  id: string,
  choice: Choice,
  how: Omit<Answer, "choice"> = {},
): Promise<void> {
  const others = openedIds.value.filter((each) => each !== id);
  openedIds.value = how.isByOpening ? [...others, id].slice(-OPENINGS_REMEMBERED) : others;
  note(id, { choice, ...how, problem: outbox.value[id]?.problem });
  if (sendingIds.has(id)) return;
  sendingIds.add(id);
  const session = token.value;
  while (await sendLatest(id)) {
    // An answer must never go out in the name of whoever signs in next.
    if (token.value !== session) note(id, undefined);
  }
  sendingIds.delete(id);
}

function put(id: string, { choice, minutes, isByOpening }: Answer) {
  const params = { path: { callout_id: id } };
  return isByOpening
    ? unwrap(api.PUT("/v1/callouts/{callout_id}/opened", { params }))
    : unwrap(api.PUT("/v1/callouts/{callout_id}/answer", { params, body: { choice, minutes } }));
}

/** Returns whether there may be more to send. */
async function sendLatest(id: string): Promise<boolean> {
  const sent = outbox.value[id];
  if (!sent) return false;
  try {
    const { me } = await put(id, sent);
    openListing.amend((open) => open.map((each) => (each.id === id ? { ...each, me } : each)));
    const latest = outbox.value[id];
    if (latest?.choice === sent.choice && latest.minutes === sent.minutes) note(id, undefined);
    return true;
  } catch (error) {
    const problem = Problem.from(error);
    note(id, { ...(outbox.value[id] ?? sent), problem });
    if (problem.isWorthRetrying) await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    return problem.isWorthRetrying;
  }
}
