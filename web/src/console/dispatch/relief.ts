/** A unit that cannot roll, and the one to send in its place. */

import { isOpen } from "@shared/api/callouts";
import { api, items, unwrap } from "@shared/api/client";
import type { Callout } from "@shared/api/types";
import { hasRefused } from "@shared/callout/Details";
import { atIncident, type Candidate, type Incident } from "./model";

export interface Relief {
  /** By the id of a stranded callout, the callsign that was alarmed for it. */
  sent: Record<string, string>;
  /** Null if no unit can roll, and missing if none is needed. */
  next?: Candidate | null;
  isPreAlert?: boolean;
}

export const isStranded = (callout: Callout) =>
  !callout.is_test && (callout.needs_dispatcher || hasRefused(callout));

async function strandedSince({ id, state_times, unit_state }: Callout): Promise<number> {
  if (unit_state === "refused" && state_times.refused) return Date.parse(state_times.refused);
  const params = { path: { callout_id: id }, query: { limit: 100 } };
  const history = await items(api.GET("/v1/callouts/{callout_id}/history", { params }));
  const told = history.find(({ facts }) => facts.rung === "dispatcher");
  // In doubt, no unit counts as its relief.
  return told ? Date.parse(told.at) : Number.POSITIVE_INFINITY;
}

/** Each unit that was alarmed after one was stranded relieves one. */
async function reliefsAmong(open: Callout[]): Promise<Relief["sent"]> {
  const stranded = await Promise.all(
    open.filter(isStranded).map(async (each) => ({ ...each, since: await strandedSince(each) })),
  );
  const spare = new Set(open);
  const sent: Relief["sent"] = {};
  for (const { id, since, is_pre_alert } of stranded.sort((a, b) => a.since - b.since)) {
    const relief = [...spare].find(
      (each) => Date.parse(each.raised_at) > since && (is_pre_alert || !each.is_pre_alert),
    );
    if (!relief) continue;
    spare.delete(relief);
    sent[id] = relief.callsign;
  }
  return sent;
}

async function nextUnit({ id, facts }: Incident, isPreAlert: boolean): Promise<Candidate | null> {
  const body = { incident_id: id, code: facts.code, level: facts.level, position: facts.position };
  const { candidates } = await unwrap(api.POST("/v1/proposals", { body }));
  const free = candidates.filter(
    (unit) => !unit.is_sent && !unit.obstacles.length && !(isPreAlert && unit.is_pre_alerted),
  );
  return free.find((unit) => unit.is_proposed) ?? free[0] ?? null;
}

export async function fetchRelief(incidentId: string): Promise<Relief> {
  const params = atIncident(incidentId);
  const incident = await unwrap(api.GET("/v1/incidents/{incident_id}", { params }));
  const open = incident.callouts.filter(isOpen);
  const sent = await reliefsAmong(open);
  const waiting = open.filter((each) => isStranded(each) && !sent[each.id]);
  if (waiting.length === 0) return { sent };
  const isPreAlert = waiting.every((each) => each.is_pre_alert);
  return { sent, isPreAlert, next: await nextUnit(incident, isPreAlert) };
}
