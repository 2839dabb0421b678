/** What the citizen has told the phone. It leaves only with a demand, or for their own account. */

import { computed } from "@preact/signals";
import { stored } from "@shared/storage";
import { api, type Schemas } from "../api";
import { type Point, pointOf } from "../place/fix";
import { wantedLanguage } from "../text";

export const NEEDS = [
  "deaf",
  "hard_of_hearing",
  "blind",
  "low_vision",
  "deafblind",
  "cannot_speak",
  "intellectual",
  "over_65",
] as const satisfies Schemas["Need"][];
export const WAYS = [
  "voice",
  "text",
  "pictograms",
  "easy_read",
  "lse",
  "lsc",
  "lip_reading",
] as const satisfies Schemas["Way"][];

// The API's limits.
export const LINE = 500;
export const NOTES = 2000;
export const LIST = 10;

export const clipped = (text: unknown, most: number) =>
  typeof text === "string" ? [...text].slice(0, most).join("") : "";

const listed = <T>(list?: T[]) => (Array.isArray(list) ? list.filter(Boolean) : []);

const placed = (point?: Point | null) =>
  point && Math.abs(point.latitude) <= 90 && Math.abs(point.longitude) <= 180
    ? pointOf(point)
    : null;

/** Whatever is found in storage comes out as something that the API takes. */
export function withinLimits(given: Schemas["Profile"]) {
  return {
    name: clipped(given.name, LINE),
    phone: clipped(given.phone, LINE),
    needs: NEEDS.filter((need) => listed(given.needs).includes(need)),
    ways: WAYS.filter((way) => listed(given.ways).includes(way)),
    addresses: listed(given.addresses)
      .slice(0, LIST)
      .map(({ label, words, point }) => ({
        label: clipped(label, LINE),
        words: clipped(words, LINE),
        point: placed(point),
      })),
    contacts: listed(given.contacts)
      .slice(0, LIST)
      .map(({ name, phone }) => ({ name: clipped(name, LINE), phone: clipped(phone, LINE) })),
    notes: clipped(given.notes, NOTES),
  };
}

export type Profile = ReturnType<typeof withinLimits>;
export type Address = Profile["addresses"][number];

const kept = stored<Schemas["Profile"]>("help.profile", {});

export const profile = computed(() => withinLimits(kept.value));

let isIntroduced = false;

/** A phone that the server knows is let through a flood of false demands. No details are sent. */
async function introduce(): Promise<void> {
  if (isIntroduced) return;
  isIntroduced = true;
  await api.PUT("/v1/help/handset").catch(() => undefined);
}

export function edit(changes: Partial<Profile>): void {
  void introduce();
  kept.value = { ...profile.peek(), ...changes };
}

export function eraseProfile(): void {
  kept.value = {};
}

export function profileToSend(): Schemas["Profile"] {
  const { addresses, contacts, ...rest } = profile.peek();
  const isFilled = (entry: object) => Object.values(entry).some(Boolean);
  return {
    ...rest,
    addresses: addresses.filter(isFilled),
    contacts: contacts.filter(isFilled),
    language: wantedLanguage.peek(),
  };
}

export function canKeep(): boolean {
  try {
    localStorage.setItem("rebato.help.probe", "1");
    localStorage.removeItem("rebato.help.probe");
    return true;
  } catch {
    return false;
  }
}
