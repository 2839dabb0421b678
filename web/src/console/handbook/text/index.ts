import { translator } from "@shared/text/language";
import { catalogues as desk } from "../../desk/text";
import { en } from "./en";
import { es } from "./es";
import { et } from "./et";

export const t = translator({
  en: { ...desk.en, ...en },
  es: { ...desk.es, ...es },
  et: { ...desk.et, ...et },
});
