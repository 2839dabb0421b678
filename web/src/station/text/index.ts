import { calloutTexts } from "@shared/callout/text";
import { common } from "@shared/text";
import { translator } from "@shared/text/language";
import { en } from "./en";
import { es } from "./es";
import { et } from "./et";

export const t = translator({
  en: { ...common.en, ...calloutTexts.en, ...en },
  es: { ...common.es, ...calloutTexts.es, ...es },
  et: { ...common.et, ...calloutTexts.et, ...et },
});
