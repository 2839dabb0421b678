/** What agents say most. The agent chooses in their own language, and the caller reads theirs. */

import { type Phrase, phraseText } from "../../../room/phrases";
import { type CitizenLanguage, LANGUAGES } from "../model";

type InEachLanguage = Record<CitizenLanguage, string>;

const asInTheRoom = (phrase: Phrase) =>
  Object.fromEntries(LANGUAGES.map((code) => [code, phraseText(phrase, code)])) as InEachLanguage;

export const PHRASES: InEachLanguage[] = [
  asInTheRoom("tell.coming"),
  asInTheRoom("tell.stay"),
  {
    en: "Go to a safe place.",
    es: "Ve a un lugar seguro.",
    et: "Mine ohutusse kohta.",
    ca: "Ves a un lloc segur.",
    gl: "Vai a un lugar seguro.",
    eu: "Joan leku seguru batera.",
  },
  asInTheRoom("tell.open_door"),
  {
    en: "If you still need help, ask again.",
    es: "Si aún necesitas ayuda, pídela otra vez.",
    et: "Kui vajad veel abi, küsi uuesti.",
    ca: "Si encara necessites ajuda, torna-la a demanar.",
    gl: "Se aínda necesitas axuda, pídea outra vez.",
    eu: "Oraindik laguntza behar baduzu, eskatu berriro.",
  },
];
