/** From the changing contents of a text box to keys. */

import { graphemes } from "./graphemes";
import { BACKSPACE } from "./transcript";

const CODE_POINTS_AT_ONCE = 500;

/** Without all that the server would drop, or the readers' backspaces would be miscounted. */
export const asLine = (value: string) =>
  value.replace(/\r\n|[\t\n\r\u2028\u2029]/g, " ").replace(/[\p{Cc}\p{Cs}\ufeff]/gu, "");

/** Comparing values, not keystrokes, also covers pasting, autocorrection and input methods. */
export function keysBetween(before: string, after: string): string {
  const [old, fresh] = [graphemes(before), graphemes(after)];
  let kept = 0;
  while (kept < old.length && old[kept] === fresh[kept]) kept += 1;
  return BACKSPACE.repeat(old.length - kept) + fresh.slice(kept).join("");
}

/** Short enough for one message each, and never cut inside a surrogate pair. */
export const inPieces = (keys: string): string[] =>
  keys.match(new RegExp(`.{1,${CODE_POINTS_AT_ONCE}}`, "gsu")) ?? [];
