import type { Item } from "../engine";
import { type PhraseLanguage, phraseText } from "../phrases";

/** What a lane needs of its app's catalogue. */
export interface Words {
  language: PhraseLanguage;
  nameOf(participantId: string): string;
  typing: string;
  /** The mark on a question that waits for its answer. */
  unanswered?: string;
  photo: string;
}

export function inWords(item: Item, words: Words): string {
  if (item.kind === "text") return item.text;
  if (item.kind === "photo") return words.photo;
  const phrases = item.answers ? [item.answers.phrase, item.phrase] : [item.phrase];
  return phrases.map((each) => phraseText(each, words.language)).join(" ");
}

export const isOpenLine = (item: Item) => item.kind === "text" && item.isOpen;
