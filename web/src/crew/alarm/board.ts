/** The callouts on this phone: the open ones, and cancelled ones until their stand-down is read. */

import { computed, signal } from "@preact/signals";
import { fetchCallout, isOpen } from "@shared/api/callouts";
import { api, items } from "@shared/api/client";
import { Problem } from "@shared/api/problem";
import type { Callout } from "@shared/api/types";
import { Resource } from "@shared/live/resource";
import { stored } from "@shared/storage";

const RETRY_MS = 3000;

export const fetchOpen = () =>
  items(api.GET("/v1/open-callouts", { params: { query: { stations: "mine" } } }));

export const openListing = new Resource(
  fetchOpen,
  // Joining a station changes which callouts are mine.
  ["callout", "roster"],
);

/** Stored, so that a callout cancelled while the app was closed still gets its stand-down. */
const followedIds = stored<string[]>("followed", []);
const board = signal<Callout[]>([]);

/** A test neither shows nor rings beside a real callout. */
function withoutNeedlessTests(callouts: Callout[]): Callout[] {
  const isForReal = board.value.some((each) => isOpen(each) && !each.is_test);
  return callouts.filter(({ is_test }) => !(is_test && isForReal));
}

export const openCallouts = computed(() => withoutNeedlessTests(board.value.filter(isOpen)));
export const standDowns = computed(() =>
  withoutNeedlessTests(board.value.filter(({ state }) => state === "cancelled")),
);

export const awaitsMyAnswer = ({ me }: Callout) =>
  me.answer === "alarmed" || me.answer === "received";

export function dismiss(id: string): void {
  followedIds.value = followedIds.value.filter((each) => each !== id);
  board.value = board.value.filter((callout) => callout.id !== id);
}

/** The unit has been called to the same incident anew, so how the earlier callout ended would mislead. */
const isReplaced = (earlier: Callout, open: Callout[]) =>
  open.some(
    ({ id, unit_id, incident_id }) =>
      id !== earlier.id && unit_id === earlier.unit_id && incident_id === earlier.incident_id,
  );

/** A callout that has left the list stays as last seen until it is known how it ended. */
function follow(open: Callout[]): void {
  const openIds = open.map(({ id }) => id);
  const knownIds = new Set([...followedIds.value, ...board.value.map(({ id }) => id)]);
  for (const each of board.value) if (isReplaced(each, open)) knownIds.delete(each.id);
  const goneIds = [...knownIds].filter((id) => !openIds.includes(id));
  followedIds.value = [...openIds, ...goneIds];
  board.value = [...open, ...board.value.filter(({ id }) => goneIds.includes(id))];
  for (const id of goneIds) {
    if (!standDowns.value.some((callout) => callout.id === id)) void learnEnding(id);
  }
}

async function learnEnding(id: string): Promise<void> {
  try {
    const callout = await fetchCallout(id);
    // A list that was read during the dispatch may hold neither the pre-alert nor the order.
    const mayBeSent = callout.is_pre_alert && callout.state === "closed";
    if (isReplaced(callout, openCallouts.value)) dismiss(id);
    else if (mayBeSent && isReplaced(callout, await fetchOpen())) void openListing.refresh();
    else if (callout.state !== "cancelled") dismiss(id);
    else if (followedIds.value.includes(id)) {
      board.value = [callout, ...board.value.filter((each) => each.id !== id)];
    }
  } catch (error) {
    if (Problem.from(error).isWorthRetrying) setTimeout(() => openListing.refresh(), RETRY_MS);
    else dismiss(id);
  }
}

export function watchCallouts(): () => void {
  const stopFollowing = openListing.data.subscribe((open) => open && follow(open.filter(isOpen)));
  const stopFetching = openListing.watch();
  return () => {
    stopFollowing();
    stopFetching();
    board.value = [];
  };
}
