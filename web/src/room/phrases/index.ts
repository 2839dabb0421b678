/** What can be said without typing, in each reader's language. */

import { ca } from "./ca";
import { en } from "./en";
import { es } from "./es";
import { et } from "./et";
import { eu } from "./eu";
import { gl } from "./gl";
import type { Phrase, PhraseLanguage } from "./kinds";

export * from "./kinds";
export { PhrasePictogram } from "./pictograms";

export const PHRASE_TEXTS = { en, es, et, ca, gl, eu };

/** A page left open through an upgrade may meet a phrase that it lacks, and shows its code. */
export const phraseText = (phrase: string, language: PhraseLanguage): string =>
  PHRASE_TEXTS[language][phrase as Phrase] ?? phrase;
