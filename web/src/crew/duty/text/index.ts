import { catalogues as shared } from "@shared/duty/text";
import { translator } from "@shared/text/language";
import { en } from "./en";
import { es } from "./es";
import { et } from "./et";

export const t = translator({
  en: { ...shared.en, ...en },
  es: { ...shared.es, ...es },
  et: { ...shared.et, ...et },
});
