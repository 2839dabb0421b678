/** Getting what is typed to the server, without overwriting a colleague. */

import { batch } from "@preact/signals";
import { api, unwrap } from "@shared/api/client";
import { Problem } from "@shared/api/problem";
import { changed } from "@shared/live/changes";
import { explain } from "@shared/text";
import { atIncident, type Fact, type Facts, isSame, namesIn, newKey, only } from "./model";
import { openQuietly } from "./overview";
import type { Sheet } from "./sheet";
import { rename } from "./sheets";

export const keepApart = (id: string, incident_id: string) =>
  unwrap(
    api.POST("/v1/incidents/{incident_id}/keep-apart", {
      params: atIncident(id),
      body: { incident_id },
    }),
  );

/** What was typed while the request was on its way is still unsaved. */
function settle(sheet: Sheet, sent: Partial<Facts>): void {
  const { typed } = sheet.jottings.value;
  sheet.rebase(namesIn(sent));
  sheet.untype(namesIn(sent).filter((name) => !(name in typed) || isSame(typed[name], sent[name])));
}

async function open(sheet: Sheet): Promise<void> {
  if (sheet.isPinStale.value) sheet.type({ position: null });
  const { typed, opening = { key: newKey(), facts: typed } } = sheet.jottings.value;
  sheet.jot({ opening });
  const params = { header: { "Idempotency-Key": opening.key } };
  const incident = await openQuietly(() =>
    unwrap(api.POST("/v1/incidents", { params, body: opening.facts })),
  ).catch((problem: Problem) => {
    if (!problem.isWorthRetrying) sheet.jot({ opening: undefined });
    throw problem;
  });
  const { apartIds } = sheet.jottings.value;
  batch(() => {
    rename(sheet, incident.id);
    sheet.learn(incident);
    settle(sheet, opening.facts);
    sheet.rebase(namesIn(sheet.jottings.value.typed));
    sheet.jot({ opening: undefined });
  });
  // No dispatch waits for these. If one fails, the flag comes back.
  void Promise.allSettled(apartIds.map((id) => keepApart(incident.id, id))).then(() =>
    sheet.jot({ apartIds: [] }),
  );
}

async function edit(sheet: Sheet, wanted?: Fact[]): Promise<void> {
  const { typed, was } = sheet.jottings.value;
  const names = namesIn(typed).filter((name) => wanted?.includes(name) ?? true);
  const untouched = names.filter((name) => isSame(typed[name], was[name]));
  sheet.untype(untouched);
  const skipped = [...untouched, ...sheet.conflicts.value];
  // An address and its pin go together, or not at all.
  if (sheet.conflicts.value.some((name) => PLACE.includes(name))) skipped.push(...PLACE);
  const sent = names.filter((name) => !skipped.includes(name));
  if (sent.length === 0) return;
  const body = { was: only(was, sent), now: only(typed, sent) };
  sheet.saving.value = sent;
  try {
    const params = atIncident(sheet.id.value);
    const incident = await unwrap(api.PUT("/v1/incidents/{incident_id}", { params, body }));
    batch(() => {
      sheet.learn(incident);
      settle(sheet, body.now);
    });
  } catch (error) {
    if (Problem.from(error).code !== "edited_meanwhile") throw error;
    sheet.learn(await sheet.fetch());
    sheet.saving.value = [];
    if (!sheet.conflicts.value.some((name) => sent.includes(name))) throw error;
    await edit(sheet, sent);
  } finally {
    sheet.saving.value = [];
  }
}

export const PLACE: Fact[] = ["address", "position"];

/** Opens the incident if it is a draft. Without `names`, it saves all that is typed. */
export function write(sheet: Sheet, names?: Fact[]): Promise<void> {
  const done = sheet.writing.then(async () => {
    if (sheet.isDraft) await open(sheet);
    await edit(sheet, names);
    sheet.saveFailure.value = "";
  });
  sheet.writing = done.catch(() => undefined);
  return done;
}

export async function save(sheet: Sheet, names?: Fact[]): Promise<void> {
  await write(sheet, names).catch((error) => {
    sheet.saveFailure.value = explain(Problem.from(error));
  });
  changed("incidents");
}

/** A field is finished. Crews get an SMS for each edit, so a keystroke is not enough. */
export function commit(sheet: Sheet, ...names: Fact[]): void {
  const { typed, opening } = sheet.jottings.value;
  if ((!sheet.isDraft || opening) && names.some((name) => name in typed)) void save(sheet, names);
}

export function choose(sheet: Sheet, facts: Partial<Facts>): void {
  sheet.type(facts);
  commit(sheet, ...namesIn(facts));
}

/** For `onfocusout`. Going to another window or another incident does not finish a field. */
export function whenLeft(action: () => void) {
  return ({ target }: FocusEvent) =>
    setTimeout(() => {
      if (target instanceof Element && target.isConnected && target !== document.activeElement)
        action();
    });
}
