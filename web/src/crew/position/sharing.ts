/** This phone's position, sent while its member chooses to and the callout lasts. */

import { computed, effect, signal } from "@preact/signals";
import { api, unwrap } from "@shared/api/client";
import { Problem } from "@shared/api/problem";
import type { Callout } from "@shared/api/types";
import { atIncident } from "@shared/incident/model";
import { together } from "@shared/live/changes";
import { stored } from "@shared/storage";
import { openListing } from "../alarm/board";
import { outbox } from "../alarm/outbox";

const EVERY_MS = 10_000;
const LOCATING = { enableHighAccuracy: true, maximumAge: 5000, timeout: 20_000 };

interface Sharing {
  calloutId: string;
  incidentId: string;
  isInVehicle: boolean;
}

/** Stored, since a phone reloads the page when it comes back from the navigation app. */
export const sharing = stored<Sharing | null>("sharing", null);
export const sharingState = signal<"locating" | "sent" | "noFix" | "unsent" | "denied" | "refused">(
  "locating",
);

const sharedIncidentId = computed(() => sharing.value?.incidentId);
let lastSentAt = Number.NEGATIVE_INFINITY;

const pause = (milliseconds: number) => new Promise((done) => setTimeout(done, milliseconds));

/** Declining counts from the press, even while it cannot be sent. */
export const mayShare = ({ id, me }: Callout) =>
  me.answer === "accepted" && outbox.value[id]?.choice !== "declined";

export function startSharing({ id, incident_id }: Callout): void {
  sharingState.value = "locating";
  sharing.value = { calloutId: id, incidentId: incident_id, isInVehicle: false };
}

export function stopSharing(): void {
  sharing.value = null;
}

export function watchSharing(): () => void {
  return together(
    effect(() => {
      const [open, id] = [openListing.data.value, sharing.value?.calloutId];
      if (open && id && !open.some((each) => each.id === id && mayShare(each))) stopSharing();
    }),
    effect(() => {
      const ending = new AbortController();
      if (sharedIncidentId.value) void share(sharedIncidentId.value, ending.signal);
      return () => ending.abort();
    }),
    stopSharing,
  );
}

async function share(incidentId: string, ending: AbortSignal): Promise<void> {
  const ended = new Promise<undefined>((done) =>
    ending.addEventListener("abort", () => done(undefined)),
  );
  while (!ending.aborted) {
    await Promise.race([pause(lastSentAt + EVERY_MS - performance.now()), ended]);
    const found = !ending.aborted && (await Promise.race([locate(), ended]));
    if (!found) break;
    lastSentAt = performance.now();
    const state = typeof found === "string" ? found : await send(incidentId, found);
    if (ending.aborted) break;
    sharingState.value = state;
    if (state === "denied" || state === "refused") stopSharing();
  }
  await withdraw(incidentId);
}

function locate(): Promise<GeolocationPosition | "noFix" | "denied"> {
  return new Promise((resolve) =>
    navigator.geolocation.getCurrentPosition(
      resolve,
      (error) => resolve(error.code === error.PERMISSION_DENIED ? "denied" : "noFix"),
      LOCATING,
    ),
  );
}

async function send(incidentId: string, { coords, timestamp }: GeolocationPosition) {
  const body = {
    latitude: coords.latitude,
    longitude: coords.longitude,
    accuracy_metres: coords.accuracy,
    age_seconds: Math.max(0, Date.now() - timestamp) / 1000,
    is_in_vehicle: sharing.peek()?.isInVehicle,
  };
  try {
    await unwrap(
      api.PUT("/v1/incidents/{incident_id}/position", { ...atIncident(incidentId), body }),
    );
    return "sent";
  } catch (error) {
    return Problem.from(error).isWorthRetrying ? "unsent" : "refused";
  }
}

/** Takes the last fix off the others' maps, as soon as the server can be told. */
async function withdraw(incidentId: string): Promise<void> {
  while (sharedIncidentId.peek() !== incidentId) {
    try {
      await unwrap(api.DELETE("/v1/incidents/{incident_id}/position", atIncident(incidentId)));
      return;
    } catch (error) {
      if (!Problem.from(error).isWorthRetrying) return;
      await pause(EVERY_MS);
    }
  }
}
