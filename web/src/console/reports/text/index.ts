import { translator } from "@shared/text/language";
import { catalogues as general } from "../../history/text";
import { en } from "./en";
import { es } from "./es";
import { et } from "./et";

export const t = translator({
  en: { ...general.en, ...en },
  es: { ...general.es, ...es },
  et: { ...general.et, ...et },
});
