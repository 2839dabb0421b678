import { calloutTexts } from "@shared/callout/text";
import { translator } from "@shared/text/language";
import { catalogues as general } from "../../text";
import { en } from "./en";
import { es } from "./es";
import { et } from "./et";

export const catalogues = {
  en: { ...calloutTexts.en, ...general.en, ...en },
  es: { ...calloutTexts.es, ...general.es, ...es },
  et: { ...calloutTexts.et, ...general.et, ...et },
};

export const t = translator(catalogues);
