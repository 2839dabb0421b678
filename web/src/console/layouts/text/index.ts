import { translator } from "@shared/text/language";
import { catalogues } from "../../text";
import { en } from "./en";
import { es } from "./es";
import { et } from "./et";

export const t = translator({
  en: { ...catalogues.en, ...en },
  es: { ...catalogues.es, ...es },
  et: { ...catalogues.et, ...et },
});
