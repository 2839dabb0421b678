import type { Item } from "../engine";
import { type PhraseLanguage, phraseText } from "../phrases";

/** What a lane needs of its app's catalogue. */
export interface Words {
  language: PhraseLanguage;
  nameOf(participantId: string): string;
  typing: string;
  photo: string;
}

export function inWords(item: Item, words: Words): string {
  if (item.kind === "text") return item.text;
  return item.kind === "phrase" ? phraseText(item.phrase, words.language) : words.photo;
}

export const isOpenLine = (item: Item) => item.kind === "text" && item.isOpen;
