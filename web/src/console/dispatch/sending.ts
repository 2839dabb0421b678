/** From the key that dispatches to the tones. */

import { api, unwrap } from "@shared/api/client";
import { Problem } from "@shared/api/problem";
import { changed } from "@shared/live/changes";
import { explain } from "@shared/text";
import type { Order } from "./jottings";
import { atIncident, type Candidate, newKey, type Proposal } from "./model";
import { fleet } from "./overview";
import { write } from "./saving";
import { DECIDING, type Sheet } from "./sheet";
import { t } from "./text";
import { playTones } from "./tones";

export async function fetchProposal(sheet: Sheet): Promise<{ basis: string; proposal: Proposal }> {
  const [{ code, level, position, address }, basis] = [sheet.facts.peek(), sheet.basis.peek()];
  const incident_id = sheet.incident.peek()?.id;
  const body = { code, level, position, address, incident_id };
  return { basis, proposal: await unwrap(api.POST("/v1/proposals", { body })) };
}

export const isProposed = (unit: Candidate) =>
  unit.is_proposed || (unit.is_pre_alerted && !unit.obstacles.includes("unavailable"));

/** With no proposal, only the dispatcher's own ticks count. */
export function tickedIds(sheet: Sheet, proposal?: Proposal): string[] {
  const { ticks } = sheet.jottings.value;
  if (!proposal) return fleet.value.map(({ id }) => id).filter((id) => ticks[id]);
  return proposal.candidates
    .filter((unit) => !unit.is_sent && (ticks[unit.unit_id] ?? isProposed(unit)))
    .map((unit) => unit.unit_id);
}

export function tick(sheet: Sheet, unitId: string, isTicked: boolean): void {
  sheet.jot({ ticks: { ...sheet.jottings.value.ticks, [unitId]: isTicked }, order: undefined });
}

export const callsignOf = (id: string) => fleet.value.find((it) => it.id === id)?.callsign ?? "?";

export function saysWhatOrWhere(sheet: Sheet): boolean {
  const { code, summary, address, position } = sheet.facts.value;
  return Boolean(code || summary.trim() || address.trim() || position || !sheet.isDraft);
}

type Reason = "blank" | "code" | "pin" | "conflict" | "changed" | "doubt" | "noUnit";

const refusal = (reason: Reason) => new Problem(422, "held_back", t(`held.${reason}`));

function checkSettled(sheet: Sheet): void {
  if (sheet.jottings.value.codeText?.trim()) throw refusal("code");
  if (!saysWhatOrWhere(sheet)) throw refusal("blank");
  if (!sheet.isDraft && sheet.isPinStale.value) throw refusal("pin");
  if (sheet.conflicts.value.some((name) => DECIDING.includes(name))) throw refusal("conflict");
}

/** The units for the place and type as they stand, which may mean waiting for both. */
async function prepare(sheet: Sheet, isPreAlert: boolean): Promise<Order> {
  const hadNoProposal = sheet.hasNoProposal.value;
  const [{ placeEdits }, seen] = [sheet, sheet.jottings.value.pinned];
  await sheet.seeking;
  const { pinned } = sheet.jottings.value;
  // Nobody is sent to a guess that the dispatcher has not seen.
  if (pinned !== seen && pinned?.doubt) throw refusal("doubt");
  checkSettled(sheet);
  const basis = sheet.basis.value;
  // A dispatcher who has ticked by hand, because no proposal came, gets just those units.
  const isByHand = hadNoProposal && tickedIds(sheet).length > 0;
  const proposal = sheet.proposal ?? (isByHand ? undefined : (await fetchProposal(sheet)).proposal);
  const unit_ids = tickedIds(sheet, proposal);
  if (unit_ids.length === 0) throw refusal("noUnit");
  await write(sheet);
  checkSettled(sheet);
  if (sheet.basis.value !== basis || sheet.placeEdits !== placeEdits) throw refusal("changed");
  return { key: newKey(), unit_ids, is_pre_alert: isPreAlert };
}

async function place(sheet: Sheet, order: Order): Promise<string[]> {
  const { key, ...body } = order;
  const params = { ...atIncident(sheet.id.value), header: { "Idempotency-Key": key } };
  sheet.jot({ order });
  const done = await unwrap(api.POST("/v1/incidents/{incident_id}/dispatch", { params, body }));
  void playTones(done.tones);
  const ticks = Object.entries(sheet.jottings.value.ticks);
  const left = ticks.filter(([id]) => !body.unit_ids.includes(id));
  sheet.jot({ order: undefined, ticks: Object.fromEntries(left) });
  sheet.learn(done.incident);
  return done.not_sent.map(({ unit_id, code, detail }) =>
    t("notSent.unit", { callsign: callsignOf(unit_id), why: whyNot(code, detail) }),
  );
}

const whyNot = (code: string, detail: string) => t.orElse(`notSent.${code}`, detail);

export async function send(sheet: Sheet, isPreAlert: boolean): Promise<void> {
  if (!sheet.isOpen) return;
  if (sheet.isSending.value) {
    // A second press of the same key is a bounce, but the other key is another order.
    if (sheet.isSending.value !== kindOf(isPreAlert)) sheet.sendFailures.value = [t("held.busy")];
    return;
  }
  sheet.isSending.value = kindOf(isPreAlert);
  sheet.sendFailures.value = [];
  const unanswered = sheet.jottings.value.order;
  let order = unanswered?.is_pre_alert === isPreAlert ? unanswered : undefined;
  try {
    order ??= await prepare(sheet, isPreAlert);
    const failures = await place(sheet, order);
    sheet.sendFailures.value = [...sheet.sendFailures.value, ...failures];
  } catch (error) {
    const problem = Problem.from(error);
    if (order && !problem.isWorthRetrying) sheet.jot({ order: undefined });
    const why = whyNot(problem.code, explain(problem));
    const callsign = order?.unit_ids.map(callsignOf).join(", ");
    // An order that is still jotted down may have got through, and has a notice of its own.
    if (!order || !sheet.jottings.value.order) {
      const isKnown = callsign && !problem.isWorthRetrying;
      const general = order ? "notSent.unsure" : "notSent.any";
      sheet.sendFailures.value = [
        t(isKnown ? "notSent.unit" : general, { why, callsign: callsign ?? "" }),
      ];
    }
  }
  sheet.isSending.value = false;
  changed("callout");
}

const kindOf = (isPreAlert: boolean) => (isPreAlert ? "preAlert" : "dispatch");
