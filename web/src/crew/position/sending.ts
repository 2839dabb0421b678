/** Finds this phone's position and sends it, again and again, to whatever it is shared with. */

import { Problem } from "@shared/api/problem";
import type { Position } from "@shared/api/types";

const EVERY_MS = 10_000;
const LOCATING = { enableHighAccuracy: true, maximumAge: 5000, timeout: 20_000 };

export type SendingState = "locating" | "sent" | "noFix" | "unsent" | "denied" | "refused";

interface Fix extends Position {
  accuracy_metres: number;
  age_seconds: number;
}

export interface Receiver {
  id: string;
  /** Runs before each look for a position. */
  prepare?(): Promise<void>;
  send(fix: Fix): Promise<unknown>;
  /** Takes the last fix off the others' maps. */
  withdraw(): Promise<unknown>;
  show(state: SendingState): void;
}

let currentId: string | undefined;
let withdrawal: Promise<unknown> = Promise.resolve();

const pause = (milliseconds: number) => new Promise((done) => setTimeout(done, milliseconds));

/** Until the returned function is called. */
export function keepSending(receiver: Receiver): () => void {
  const ending = new AbortController();
  currentId = receiver.id;
  void share(receiver, ending.signal);
  return () => {
    currentId = undefined;
    ending.abort();
  };
}

async function share(receiver: Receiver, ending: AbortSignal): Promise<void> {
  const ended = new Promise<undefined>((done) =>
    ending.addEventListener("abort", () => done(undefined)),
  );
  // One that is still on its way would undo this start.
  await withdrawal.catch(() => undefined);
  while (!ending.aborted) {
    const state = await sendOnce(receiver, ended);
    if (!state || ending.aborted) break;
    receiver.show(state);
    await Promise.race([pause(EVERY_MS), ended]);
  }
  await withdraw(receiver);
}

async function sendOnce(
  receiver: Receiver,
  ended: Promise<undefined>,
): Promise<SendingState | undefined> {
  try {
    await receiver.prepare?.();
    const found = await Promise.race([ended, locate()]);
    if (typeof found !== "object") return found;
    await receiver.send(found);
    return "sent";
  } catch (error) {
    return Problem.from(error).isWorthRetrying ? "unsent" : "refused";
  }
}

function locate(): Promise<Fix | "noFix" | "denied"> {
  return new Promise((resolve) =>
    navigator.geolocation.getCurrentPosition(
      ({ coords, timestamp }) =>
        resolve({
          latitude: coords.latitude,
          longitude: coords.longitude,
          accuracy_metres: coords.accuracy,
          age_seconds: Math.max(0, Date.now() - timestamp) / 1000,
        }),
      (error) => resolve(error.code === error.PERMISSION_DENIED ? "denied" : "noFix"),
      LOCATING,
    ),
  );
}

/** As soon as the server can be told, unless the sharing has begun again. */
async function withdraw(receiver: Receiver): Promise<void> {
  while (currentId !== receiver.id) {
    try {
      withdrawal = receiver.withdraw();
      await withdrawal;
      return;
    } catch (error) {
      if (!Problem.from(error).isWorthRetrying) return;
      await pause(EVERY_MS);
    }
  }
}
