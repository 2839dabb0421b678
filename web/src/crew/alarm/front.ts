/** Which of several callouts is in front. */

import { computed, signal } from "@preact/signals";
import { go } from "@shared/route";
import { awaitsMyAnswer, openCallouts } from "./board";

/** Longer than it takes to stop a finger that is already on its way. */
const SETTLING_MS = 800;

const frontId = signal<string | undefined>(undefined);

export const front = computed(() => openCallouts.value.find(({ id }) => id === frontId.value));

/** Outlasts the callout, since its unit has still to get home. */
export const lastUnitId = signal<string | undefined>(undefined);

/** Just after the screen changed by itself, a tap was meant for whatever was there before. */
export const isSettling = signal(false);

export function bringToFront(id: string): void {
  frontId.value = id;
  if (!front.value?.is_test) lastUnitId.value = front.value?.unit_id;
}

export function watchFront(): () => void {
  const seenIds = new Set<string>();
  const alarmedIds = new Set<string>();
  let timer: number | undefined;
  return openCallouts.subscribe((open) => {
    const arrivals = open.filter(({ id }) => !seenIds.has(id));
    for (const { id } of arrivals) seenIds.add(id);
    // A reserve may have been watching a callout for minutes before being asked.
    const alarms = open.filter((each) => awaitsMyAnswer(each) && !alarmedIds.has(each.id));
    for (const { id } of alarms) alarmedIds.add(id);
    const alarm = alarms[0];
    const unanswered = open.find(awaitsMyAnswer);
    // A callout that is only being watched never pushes aside one that waits for an answer.
    const next =
      alarm ?? (unanswered ? (front.value ?? unanswered) : (arrivals[0] ?? front.value ?? open[0]));
    if (alarm) go("/alarm");
    if (next && !next.is_test) lastUnitId.value = next.unit_id;
    if (!next || next.id === frontId.value) return;
    isSettling.value = true;
    frontId.value = next.id;
    clearTimeout(timer);
    timer = setTimeout(() => {
      isSettling.value = false;
    }, SETTLING_MS);
  });
}
