import type { components } from "@shared/api/schema";

export type Phrase = components["schemas"]["Phrase"];
export type PhraseLanguage = components["schemas"]["CitizenLanguage"];

export const QUESTIONS: Phrase[] = [
  "ask.safe",
  "ask.hurt",
  "ask.awake",
  "ask.breathing",
  "ask.bleeding",
  "ask.fire",
  "ask.alone",
  "ask.place",
  "ask.how_many",
];

/** Only an agent may make these, and the citizen allows or refuses. */
export const REQUESTS: Phrase[] = ["ask.photo", "ask.rear_camera"];

export const INSTRUCTIONS: Phrase[] = [
  "tell.coming",
  "tell.stay",
  "tell.get_out",
  "tell.open_door",
  "tell.wait",
];

export function answersTo(phrase: Phrase): Phrase[] {
  if (REQUESTS.includes(phrase)) return ["answer.allowed", "answer.refused"];
  if (phrase === "ask.how_many")
    return ["answer.one", "answer.two", "answer.many", "answer.unknown"];
  return QUESTIONS.includes(phrase) ? ["answer.yes", "answer.no", "answer.unknown"] : [];
}
