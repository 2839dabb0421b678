import { common } from "@shared/text";
import { language, translator } from "@shared/text/language";
import { en } from "./en";
import { es } from "./es";
import { et } from "./et";

export const t = translator({
  en: { ...common.en, ...en },
  es: { ...common.es, ...es },
  et: { ...common.et, ...et },
});

export const figure = (value: number) =>
  value.toLocaleString(language.value, { maximumFractionDigits: 1 });
