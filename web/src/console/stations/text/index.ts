import { translator } from "@shared/text/language";
import { catalogues as main } from "../../text";
import { en } from "./en";
import { es } from "./es";
import { et } from "./et";

export const t = translator({
  en: { ...main.en, ...en },
  es: { ...main.es, ...es },
  et: { ...main.et, ...et },
});
