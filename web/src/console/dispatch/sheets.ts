/** The sheets that this tab has in hand. */

import { computed, signal } from "@preact/signals";
import { go, redirect, route } from "@shared/route";
import { knownMe } from "@shared/session";
import { keepJottings, NO_JOTTINGS, readJottings } from "./jottings";
import { Sheet } from "./sheet";

const memberId = computed(() => knownMe.value?.member.id);

// The next person to sign in at this desk starts with their own.
const held = computed(() =>
  signal(memberId.value ? readJottings().map(([id, kept]) => new Sheet(id, kept)) : []),
);

export const sheets = computed(() => held.value.value);

export const drafts = computed(() => sheets.value.filter((it) => it.isDraft && it.hasUnsaved));

export const shownId = computed(() => {
  const [path, id = "new"] = route.value;
  return path === "dispatch" ? id : undefined;
});

export const heldSheet = (id: string) => sheets.value.find((each) => each.id.value === id);

export function sheetFor(id: string): Sheet {
  const sheet = heldSheet(id) ?? new Sheet(id);
  if (!sheets.value.includes(sheet)) held.value.value = [...sheets.value, sheet];
  return sheet;
}

export function discard(sheet: Sheet): void {
  sheet.jottings.value = NO_JOTTINGS;
  keepJottings(sheet.id.value);
  held.value.value = sheets.value.filter((each) => each !== sheet);
}

export function rename(sheet: Sheet, id: string): void {
  const [former, twin] = [sheet.id.value, heldSheet(id)];
  // After a lost answer, the incident may have been opened from the list meanwhile.
  if (twin) discard(twin);
  keepJottings(former);
  sheet.id.value = id;
  sheet.jot({});
  if (shownId.value === former) redirect(`/dispatch/${id}`);
}

/** Counts the presses, since each must put the cursor in the first box. */
export const newCalls = signal(0);

/** A call that is half taken down stays in the list beside the new one. */
export function startCall(): void {
  let id = "new";
  for (let number = 2; heldSheet(id)?.hasUnsaved; number += 1) id = `new${number}`;
  const leftOver = heldSheet(id);
  if (leftOver) discard(leftOver);
  go(`/dispatch/${id}`);
  newCalls.value += 1;
}
