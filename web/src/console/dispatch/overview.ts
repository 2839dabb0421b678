/** What the console knows of the dispatch desk, whichever page is open. */

import { computed, effect, signal } from "@preact/signals";
import { api, unwrap } from "@shared/api/client";
import { together } from "@shared/live/changes";
import { Resource } from "@shared/live/resource";
import { runClock, setClock } from "../desk/clock";
import { playTones, type Tone } from "./tones";

// Vehicles on the road report their positions all the time.
const REST_MS = 400;

async function fetchOverview() {
  const found = await unwrap(api.GET("/v1/dispatch"));
  setClock(found.now);
  return found;
}

export const overview = new Resource(
  fetchOverview,
  ["incidents", "units", "callout", "positions", "roster"],
  { restMs: REST_MS },
);

export const handbook = new Resource(() => unwrap(api.GET("/v1/handbook")), ["handbook"]);

export const incidents = computed(() => overview.data.value?.incidents ?? []);
export const fleet = computed(() => overview.data.value?.units ?? []);
export const helpRequests = computed(() => overview.data.value?.help_requests ?? []);
export const received = computed(() => incidents.value.filter(({ state }) => state === "received"));

export type Signal = "attention_tones" | "new_incident_tones";

export function tonesOf(sequence: Signal): Tone[] {
  const book = handbook.data.value;
  return book?.[sequence].flatMap((name) => book.tones.filter((each) => each.name === name)) ?? [];
}

const heardOf = new Set<string>();
const openings = signal(0);

/** Word of a new incident may come before the answer which shows that it is this desk's own. */
export async function openQuietly<T extends { id: string }>(open: () => Promise<T>): Promise<T> {
  openings.value += 1;
  try {
    const incident = await open();
    heardOf.add(incident.id);
    return incident;
  } finally {
    openings.value -= 1;
  }
}

function soundArrivals(): () => void {
  let hasStarted = false;
  return effect(() => {
    if (!overview.data.value || openings.value) return;
    // An accepted request becomes an incident with the same id, and so sounds once.
    const arrived = [...incidents.value, ...helpRequests.value].filter((it) => !heardOf.has(it.id));
    for (const { id } of arrived) heardOf.add(id);
    if (hasStarted && arrived.length) void playTones(tonesOf("new_incident_tones"));
    hasStarted = true;
  });
}

export const watchDispatch = () =>
  together(overview.watch(), handbook.watch(), runClock(), soundArrivals());
