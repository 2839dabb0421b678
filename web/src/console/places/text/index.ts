import { catalogues } from "@shared/surroundings/text";
import { language, translator } from "@shared/text/language";
import { en } from "./en";
import { es } from "./es";
import { et } from "./et";

export const t = translator({
  en: { ...catalogues.en, ...en },
  es: { ...catalogues.es, ...es },
  et: { ...catalogues.et, ...et },
});

export const figure = (value: number) =>
  value.toLocaleString(language.value, { maximumFractionDigits: 1 });
