/** Answers on their way. They are sent again until they arrive, whichever screen is showing. */

import { signal } from "@preact/signals";
import { putAnswer } from "@shared/api/callouts";
import { token } from "@shared/api/client";
import { Problem } from "@shared/api/problem";
import type { Choice } from "@shared/api/types";
import { openListing } from "./board";

const RETRY_MS = 1500;

export interface Unsent {
  choice: Choice;
  problem?: Problem;
}

export const outbox = signal<Record<string, Unsent | undefined>>({});
const sendingIds = new Set<string>();

function note(id: string, unsent: Unsent | undefined): void {
  outbox.value = { ...outbox.value, [id]: unsent };
}

/** One request at a time per callout, so that a change of mind cannot overtake the first answer. */
export async function answer(id: string, choice: Choice): Promise<void> {
  note(id, { choice, problem: outbox.value[id]?.problem });
  if (sendingIds.has(id)) return;
  sendingIds.add(id);
  const session = token.value;
  while (await sendLatest(id)) {
    // An answer must never go out in the name of whoever signs in next.
    if (token.value !== session) note(id, undefined);
  }
  sendingIds.delete(id);
}

/** Returns whether there may be more to send. */
async function sendLatest(id: string): Promise<boolean> {
  const choice = outbox.value[id]?.choice;
  if (!choice) return false;
  try {
    const { me } = await putAnswer(id, choice);
    openListing.amend((open) => open.map((each) => (each.id === id ? { ...each, me } : each)));
    if (outbox.value[id]?.choice === choice) note(id, undefined);
    return true;
  } catch (error) {
    const problem = Problem.from(error);
    note(id, { choice: outbox.value[id]?.choice ?? choice, problem });
    if (problem.isWorthRetrying) await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    return problem.isWorthRetrying;
  }
}
