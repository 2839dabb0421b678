import { computed, signal } from "@preact/signals";
import { stored } from "@shared/storage";
import type { Schemas } from "../api";
import en from "./en";

export type Language = Schemas["CitizenLanguage"];
export type Key = keyof typeof en;
export type Catalogue = Record<Key, string>;

export const LANGUAGE_NAMES: Record<Language, string> = {
  en: "English",
  es: "Español",
  et: "Eesti",
  ca: "Català",
  gl: "Galego",
  eu: "Euskara",
};

// English comes with the page, so that a catalogue that fails to load stops nobody.
const CATALOGUES: Record<Language, () => Promise<{ default: Catalogue }>> = {
  en: async () => ({ default: en }),
  es: () => import("./es"),
  et: () => import("./et"),
  ca: () => import("./ca"),
  gl: () => import("./gl"),
  eu: () => import("./eu"),
};

const PATIENCE_MS = 2000;

export const chosenLanguage = stored<Language | null>("help.language", null);

export const wantedLanguage = computed(
  () =>
    [chosenLanguage.value, ...navigator.languages.map((tag) => tag.split("-")[0])].find(
      (code): code is Language => !!code && code in LANGUAGE_NAMES,
    ) ?? "en",
);

const loaded = signal<{ code: Language; texts: Catalogue }>({ code: "en", texts: en });

/** The one on the screen. */
export const language = computed(() => loaded.value.code);

/** Resolves once the first catalogue is there, or has taken too long. */
export function followLanguage(): Promise<unknown> {
  return new Promise((resolve) => {
    setTimeout(resolve, PATIENCE_MS);
    wantedLanguage.subscribe(async (code) => {
      const found = await CATALOGUES[code]().catch(() => null);
      if (found && code === wantedLanguage.peek()) {
        loaded.value = { code, texts: found.default };
        document.documentElement.lang = code;
      }
      resolve(code);
    });
  });
}

/** `{name}` in a text is filled from `values`. A newer server may name a key that is not here. */
export const t = (key: Key, values: Record<string, string | number> = {}): string =>
  (loaded.value.texts[key] ?? key).replace(/\{(\w+)\}/g, (_, name) => String(values[name] ?? ""));

export const timeOf = (at: string | number) =>
  new Date(at).toLocaleTimeString(language.value, { timeStyle: "short" });

export const dateOf = (at: string) =>
  new Date(at).toLocaleString(language.value, { dateStyle: "long", timeStyle: "short" });
