import { common } from "@shared/text";
import { translator } from "@shared/text/language";
import { en } from "./en";
import { es } from "./es";
import { et } from "./et";

export const catalogues = {
  en: { ...common.en, ...en },
  es: { ...common.es, ...es },
  et: { ...common.et, ...et },
};

export const t = translator(catalogues);
