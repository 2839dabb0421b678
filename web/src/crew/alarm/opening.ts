/**
 * Opening an alarm, which on standby accepts it. Only a person's act counts: a page that shows the
 * alarm to an empty room must not have the crew wait for someone who is asleep.
 */

import { effect, signal } from "@preact/signals";
import type { Callout } from "@shared/api/types";
import { redirect, route } from "@shared/route";
import { isInstalled } from "../phone/push";
import { awaitsMyAnswer, fetchOpen, openCallouts } from "./board";
import { bringToFront, front, isSettling } from "./front";
import { answer, outbox } from "./outbox";

/** After this, whoever opened the app may have put the phone down again. */
const STILL_LOOKING_MS = 15_000;

export const acceptsByOpening = (callout: Callout) =>
  callout.me.accepts_by_opening && awaitsMyAnswer(callout);

/** The callouts that were there when the member came. The app may not have them yet. */
const arrival = signal<{ ids: string[]; at: number; isByNotification?: boolean } | null>(null);

function open(callout: Callout): void {
  if (acceptsByOpening(callout) && !outbox.peek()[callout.id]) {
    void answer(callout.id, "accepted", { isByOpening: true });
  }
}

async function noteComingToFront(): Promise<void> {
  if (document.hidden) return;
  const at = Date.now();
  const ids = (await fetchOpen().catch(() => [])).filter(acceptsByOpening).map(({ id }) => id);
  const isAfterTap = arrival.value?.isByNotification && at - arrival.value.at < STILL_LOOKING_MS;
  if (ids.length && !isAfterTap) arrival.value = { ids, at };
}

function noteTap(event: MouseEvent): void {
  const isWithin = (selector: string) =>
    event.composedPath().some((each) => each instanceof Element && each.matches(selector));
  const isOnAlarm = isWithin(".front, .callout-tabs, .arm-sound");
  // Those buttons have a meaning of their own, such as Not coming.
  if (!isOnAlarm || isWithin(".choices, article button, dialog") || isSettling.value) return;
  if (front.value && document.querySelector(".front")) open(front.value);
}

function wasLaunchedByHand(): boolean {
  const [load] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  const wasRestored = "wasDiscarded" in document && document.wasDiscarded;
  const isFresh = performance.now() < STILL_LOOKING_MS;
  return isInstalled && load?.type === "navigate" && isFresh && !wasRestored;
}

export function watchOpening(): () => void {
  // A notification leads to `#/alarm/ID`. The id is dropped, so that a reload opens nothing.
  const stopRouting = route.subscribe(([page, id]) => {
    if (page !== "alarm" || !id) return;
    arrival.value = { ids: [id], at: Date.now(), isByNotification: true };
    redirect("/alarm");
  });
  const handled = new WeakSet<object>();
  const stopOpening = effect(() => {
    const came = arrival.value;
    if (!came || handled.has(came)) return;
    const candidates = came.isByNotification ? openCallouts.value : [front.value];
    const callout = candidates.find((each) => each && came.ids.includes(each.id));
    if (!callout) return;
    handled.add(came);
    if (Date.now() - came.at > STILL_LOOKING_MS) return;
    // After the app has chosen what is in front, and drawn it.
    setTimeout(() => {
      if (came.isByNotification) bringToFront(callout.id);
      if (came.isByNotification || document.querySelector(".front")) open(callout);
    });
  });
  document.addEventListener("visibilitychange", noteComingToFront);
  document.addEventListener("click", noteTap);
  if (wasLaunchedByHand()) void noteComingToFront();
  return () => {
    stopRouting();
    stopOpening();
    document.removeEventListener("visibilitychange", noteComingToFront);
    document.removeEventListener("click", noteTap);
    arrival.value = null;
  };
}
