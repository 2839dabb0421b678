import { calloutTexts } from "@shared/callout/text";
import { translator } from "@shared/text/language";
import { en } from "./en";
import { es } from "./es";
import { et } from "./et";

export const crewTexts = {
  en: { ...calloutTexts.en, ...en },
  es: { ...calloutTexts.es, ...es },
  et: { ...calloutTexts.et, ...et },
};

export const t = translator(crewTexts);
