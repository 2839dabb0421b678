/** What is asked of the server for a layout that is being taught. */

import type { Definition, Method, TaughtLayout, TrialIn } from "@shared/api/types";
import { gridCode } from "../sources/grids";
import { type Marked, toSample } from "./marks";

export const MARKED_KINDS = ["update", "stand-down", "test", "report", "repeat"] as const;

export interface Settings {
  method?: Method;
  dateOrder?: Definition["date_order"];
  crs: string;
  /** By kind, with commas between them. */
  words: Record<string, string>;
  pattern: string;
}

// The server takes words, date order and grid only from a definition, and that needs a slot.
const BLANK: Definition = { method: "lines", slots: [{}] };

export function settingsOf(saved?: TaughtLayout): Settings {
  const { date_order, crs, words = {}, pattern = "" } = saved?.definition ?? BLANK;
  return {
    dateOrder: date_order,
    crs: crs ?? "",
    words: Object.fromEntries(Object.entries(words).map(([kind, own]) => [kind, own.join(", ")])),
    // Beside marks, a pattern was worked out from them and is nobody's own.
    pattern: saved?.sample?.marks?.length ? "" : pattern,
  };
}

const listed = (words: string) =>
  words
    .split(",")
    .map((word) => word.trim())
    .filter(Boolean);

/** A saved layout stays as it is until its sample is marked anew or a method is chosen. */
export function trialOf(
  marked: Marked,
  settings: Settings,
  saved: Definition | undefined,
  isMarkedAnew: boolean,
): TrialIn {
  const { method, pattern } = settings;
  const words = Object.entries(settings.words).map(([kind, own]) => [kind, listed(own)] as const);
  const extras = {
    words: Object.fromEntries(words.filter(([, own]) => own.length)),
    date_order: settings.dateOrder,
    crs: gridCode(settings.crs),
  };
  const unmarked = toSample({ ...marked, marks: [] });
  if (pattern.trim()) {
    const kept = saved?.method === "pattern" ? saved : {};
    return { sample: unmarked, definition: { ...kept, method: "pattern", pattern, ...extras } };
  }
  if (marked.marks.length && (isMarkedAnew || method || !saved)) {
    return { sample: toSample(marked), method, definition: { ...BLANK, ...extras } };
  }
  if (saved) return { sample: unmarked, definition: { ...saved, ...extras } };
  return { sample: unmarked, layout: "auto" };
}
