import { translator } from "@shared/text/language";
import { crewTexts } from "../../text";
import { en } from "./en";
import { es } from "./es";
import { et } from "./et";

export const t = translator({
  en: { ...crewTexts.en, ...en },
  es: { ...crewTexts.es, ...es },
  et: { ...crewTexts.et, ...et },
});
