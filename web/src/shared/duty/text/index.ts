import { common } from "../../text";
import { translator } from "../../text/language";
import { en } from "./en";
import { es } from "./es";
import { et } from "./et";

export const catalogues = {
  en: { ...common.en, ...en },
  es: { ...common.es, ...es },
  et: { ...common.et, ...et },
};

export const t = translator(catalogues);
