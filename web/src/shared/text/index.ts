import type { Problem } from "../api/problem";
import { en } from "./en";
import { es } from "./es";
import { et } from "./et";
import { language, translator } from "./language";

export const common = { en, es, et };
export const t = translator(common);

/** The server's own words are English and more exact, so they stay wherever they add something. */
export function explain(problem: Problem): string {
  const general = t.orElse(`problem.${problem.code}`, "");
  if (!general || !problem.message) return general || problem.message;
  return language.value === "en" && problem.status < 500 ? problem.message : general;
}
