/** The desk's keys. None is a letter, so each works in the middle of typing and on any layout. */

import { go } from "@shared/route";
import { incidents, tonesOf } from "./overview";
import { save } from "./saving";
import { send } from "./sending";
import type { Sheet } from "./sheet";
import { drafts, heldSheet, shownId, startCall } from "./sheets";
import { playTones } from "./tones";

export const KEYS = {
  newCall: "F4",
  dispatch: "F9",
  dispatchToo: "Control+Enter",
  preAlert: "Shift+F9",
  save: "Control+S",
  previous: "PageUp",
  next: "PageDown",
  attention_tones: "F8",
  new_incident_tones: "Shift+F8",
};

export function chordOf({ key = "", ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  const held = [(ctrlKey || metaKey) && "Control", altKey && "Alt", shiftKey && "Shift"];
  return [...held, key.length === 1 ? key.toUpperCase() : key].filter(Boolean).join("+");
}

export const SENDING_KEYS = [KEYS.dispatch, KEYS.dispatchToo, KEYS.preAlert];

function step(by: number): void {
  const ids = [...drafts.value.map((it) => it.id.value), ...incidents.value.map(({ id }) => id)];
  const at = ids.indexOf(shownId.value ?? "");
  const id = ids.at(at < 0 ? Math.min(by, 0) : (at + by) % ids.length);
  if (id) go(`/dispatch/${id}`);
}

const actionsOn = (sheet: Sheet): Record<string, () => unknown> => ({
  [KEYS.dispatch]: () => send(sheet, false),
  [KEYS.dispatchToo]: () => send(sheet, false),
  [KEYS.preAlert]: () => send(sheet, true),
  [KEYS.save]: () => sheet.hasUnsaved && save(sheet),
  [KEYS.previous]: () => step(-1),
  [KEYS.next]: () => step(1),
  [KEYS.attention_tones]: () => playTones(tonesOf("attention_tones")),
  [KEYS.new_incident_tones]: () => playTones(tonesOf("new_incident_tones")),
});

function pressed(event: KeyboardEvent): void {
  const [chord, sheet] = [chordOf(event), heldSheet(shownId.value ?? "")];
  const action = chord === KEYS.newCall ? startCall : sheet && actionsOn(sheet)[chord];
  if (!action || event.isComposing || document.querySelector("dialog[open]")) return;
  // In a message to the crews or a task, this chord is a habit that means "send the text".
  const isElsewhere = event.target instanceof Element && event.target.closest(".running");
  if (chord === KEYS.dispatchToo && isElsewhere) return;
  event.preventDefault();
  if (!event.repeat) action();
}

/** A new call can be started from any page. */
export function listenForKeys(): () => void {
  addEventListener("keydown", pressed);
  return () => removeEventListener("keydown", pressed);
}
