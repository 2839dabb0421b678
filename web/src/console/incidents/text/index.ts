import { translator } from "@shared/text/language";
import { catalogues as desk } from "../../desk/text";
import { catalogues as history } from "../../history/text";
import { en } from "./en";
import { es } from "./es";
import { et } from "./et";

export const t = translator({
  en: { ...desk.en, ...history.en, ...en },
  es: { ...desk.es, ...history.es, ...es },
  et: { ...desk.et, ...history.et, ...et },
});
