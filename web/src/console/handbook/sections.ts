/** Where on the page a path in the handbook is, and what to call it. */

import { focusOn } from "@shared/forms/editing";
import { go } from "@shared/route";
import { chosenCode } from "./editing";
import { type Draft, labelOf } from "./model";
import { t } from "./text";

export const SECTIONS = ["codes", "questions", "tones", "organisation"] as const;

function sectionOf(field: string): (typeof SECTIONS)[number] {
  if (field === "codes" || field === "questions") return field;
  return field.endsWith("tones") ? "tones" : "organisation";
}

/** The step after a list is a position, as in the server's errors, or a key. */
export function describe(draft: Draft, [field = "", step, ...rest]: string[]): string {
  const lists: Record<string, { key: string; name: string }[]> = {
    codes: draft.codes.map((each) => ({ key: each.key, name: labelOf(each) })),
    questions: draft.questions.map(({ key, text }) => ({ key, name: text })),
    tones: draft.tones,
  };
  const item = lists[field]?.find(({ key }, index) => step === key || step === String(index));
  const part = rest.findLast((each) => !/^\d+$/.test(each));
  return [
    item?.name.trim() || t.orElse(`field.${field}`, field),
    part && t.orElse(`field.${part}`, part),
  ]
    .filter(Boolean)
    .join(" · ");
}

export function reveal(draft: Draft, path: string): void {
  const [field = "", position] = path.split(".");
  if (field === "codes" && position) chosenCode.value = draft.codes[Number(position)]?.key;
  go(`/handbook/${sectionOf(field)}`);
  focusOn(path);
}
