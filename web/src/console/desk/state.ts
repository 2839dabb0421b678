/** The desk, which the console keeps current on every page. */

import { computed, effect } from "@preact/signals";
import { api, unwrap } from "@shared/api/client";
import { Resource } from "@shared/live/resource";
import { hasRole, knownMe, SUPERVISORS } from "@shared/session";
import { stored } from "@shared/storage";
import { serverNow, setClock } from "./clock";
import { type Agent, isQueued } from "./model";

/** Short enough to go unnoticed in an offer, and it caps a flood at three requests a second. */
export const REST_MS = 350;

async function fetchDesk() {
  const view = await unwrap(api.GET("/v1/desk"));
  setClock(view.now);
  return view;
}

export const desk = new Resource(fetchDesk, ["demands"], { restMs: REST_MS });

// Kept on the device, so that a centre's console does not open as a brigade's for a moment.
const knownCentreId = stored<string | null>("centre", null);

effect(() => {
  const view = desk.data.value;
  if (view) knownCentreId.value = (view.is_centre && knownMe.peek()?.organisation.id) || null;
});

export const isCentre = computed(() => knownCentreId.value === knownMe.value?.organisation.id);

/** Nothing for a supervisor who is neither agent nor interpreter. */
export const self = computed(() => (desk.data.value?.is_centre && desk.data.value.me) || undefined);

export const isAttending = computed(() => !!self.value && self.value.wish !== "offline");

const demands = computed(() => desk.data.value?.demands ?? []);
const own = computed(() => demands.value.find(({ id }) => id === self.value?.demand_id));

export const queued = computed(() => demands.value.filter(isQueued));
export const offered = computed(() => (own.value?.state === "offered" ? own.value : undefined));
export const inHand = computed(() => (own.value?.state === "answered" ? own.value : undefined));

/** The end of a wrap-up is not announced. */
export function stateOf({ state, wish, idle_since }: Agent): Agent["state"] {
  return state === "wrap_up" && Date.parse(idle_since) <= serverNow.value ? wish : state;
}

export const ownState = computed(() => self.value && stateOf(self.value));

/** What this member is being asked to answer, most urgent first. */
export const calling = computed(() => {
  if (offered.value) return [offered.value];
  return ownState.value === "available" ? queued.value.filter((each) => each.may_answer) : [];
});

/** Those of which a supervisor must be told. */
export const overflowing = computed(() =>
  knownMe.value && hasRole(SUPERVISORS) ? queued.value.filter((each) => each.has_overflowed) : [],
);
