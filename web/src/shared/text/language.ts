import { computed, effect, signal } from "@preact/signals";
import type { Language } from "../api/types";
import { knownMe } from "../session";
import { stored } from "../storage";

export const LANGUAGE_NAMES: Record<Language, string> = {
  en: "English",
  es: "Español",
  et: "Eesti",
};

export const chosenLanguage = stored<Language | null>("language", null);
export const invitationLanguage = signal<Language | null>(null);

const browserLanguage = navigator.languages
  .map((tag) => tag.slice(0, 2))
  .find((code): code is Language => code in LANGUAGE_NAMES);

export const language = computed<Language>(
  () =>
    chosenLanguage.value ??
    invitationLanguage.value ??
    knownMe.value?.organisation.language ??
    browserLanguage ??
    "en",
);

effect(() => {
  document.documentElement.lang = language.value;
});

type Values = Record<string, string | number>;

/** Makes the `t` of one set of catalogues. `{name}` in a text is filled from `values`. */
export function translator<Key extends string>(catalogues: Record<Language, Record<Key, string>>) {
  // A page left open through an upgrade may meet a word that it lacks, and must not break on it.
  const t = (key: Key, values: Values = {}): string =>
    (catalogues[language.value][key] ?? key).replace(/\{(\w+)\}/g, (_, name) =>
      String(values[name] ?? ""),
    );
  /** For words that the API does not enumerate. One that has no text is shown as it came. */
  t.orElse = (key: string, fallback: string): string =>
    key in catalogues.en ? t(key as Key) : fallback;
  return t;
}
