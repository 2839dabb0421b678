/** Unit states on their way. They go one at a time, in the order of the taps, until they arrive. */

import { batch, computed, signal } from "@preact/signals";
import { api, unwrap } from "@shared/api/client";
import { Problem } from "@shared/api/problem";
import { changed } from "@shared/live/changes";
import { knownMe, me } from "@shared/session";
import { stored } from "@shared/storage";
import { openListing } from "../alarm/board";
import { amendUnit, atUnit, needsCallout, type UnitState, usualWaysOn } from "./units";

const RETRY_MS = 1500;
const STALE_MS = 3_600_000;

/** A unit, and the callout that the screen showed for it. */
export interface Reporter {
  unitId: string;
  callsign: string;
  calloutId: string | null;
}

export interface Report extends Reporter {
  state: UnitState;
  memberId: string;
  tappedAt: number;
}

/** Stored, since a phone reloads the page when it comes back from the navigation app. */
const queue = stored<Report[]>("unitReports", []);
let isSending = false;

/** Nothing goes out in the name of whoever signs in next. */
export const unsent = computed(() =>
  queue.value.filter(({ memberId }) => memberId === knownMe.value?.member.id),
);
export const isHeldUp = signal(false);
export const refusals = signal<{ report: Report; problem: Problem }[]>([]);

export const latestUnsent = ({ unitId, calloutId }: Reporter) =>
  unsent.value.filter((each) => each.unitId === unitId && each.calloutId === calloutId).at(-1);

export function report(reporter: Reporter, state: UnitState): void {
  refusals.value = [];
  queue.value = [
    ...queue.value,
    { ...reporter, state, memberId: me().member.id, tappedAt: Date.now() },
  ];
  void sendReports();
}

export async function sendReports(): Promise<void> {
  if (isSending) return;
  isSending = true;
  for (let next = unsent.peek()[0]; next; next = unsent.peek()[0]) {
    const [sent, problem] = [next, await send(next)];
    isHeldUp.value = !!problem?.isWorthRetrying;
    if (isHeldUp.value) await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    else batch(() => settle(sent, problem));
  }
  isSending = false;
}

async function send({ unitId, calloutId, state, tappedAt }: Report): Promise<Problem | undefined> {
  // Yesterday's "unavailable" must not take a unit off today's proposals.
  if (Date.now() - tappedAt > STALE_MS) return new Problem(409, "too_old");
  try {
    const age_seconds = Math.max(0, Date.now() - tappedAt) / 1000;
    const body = { state, callout_id: calloutId, age_seconds };
    await unwrap(api.PUT("/v1/units/{unit_id}/state", { ...atUnit(unitId), body }));
    return undefined;
  } catch (error) {
    return Problem.from(error);
  }
}

function settle(report: Report, problem: Problem | undefined): void {
  const { unitId, calloutId, state, tappedAt } = report;
  queue.value = queue.value.filter((each) => each.tappedAt !== tappedAt || each.state !== state);
  if (problem) {
    refusals.value = [...refusals.value, { report, problem }];
    changed("callout");
    return;
  }
  const callout_id = needsCallout(state) ? calloutId : null;
  amendUnit(unitId, { state, callout_id, next_states: usualWaysOn(state) });
  openListing.amend((open) =>
    open.map((each) => (each.id === calloutId ? { ...each, unit_state: state } : each)),
  );
}
