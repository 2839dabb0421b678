/** Keeping an incident's address and its pin true to each other. */

import type { Position } from "@shared/api/types";
import { addressAt, doubtAbout, type Found, searchPlaces } from "@shared/search/places";
import { isSame } from "./model";
import { choose, commit, PLACE } from "./saving";
import type { Sheet } from "./sheet";

// As the server keeps it, so that saving changes nothing.
const rounded = ({ latitude, longitude }: Position): Position => ({
  latitude: Number(latitude.toFixed(6)),
  longitude: Number(longitude.toFixed(6)),
});

export function typeAddress(sheet: Sheet, text: string): void {
  const { address, position } = sheet.facts.value;
  const { typed, pinned } = sheet.jottings.value;
  const isPinKnown = isSame(pinned?.position, position);
  if (!sheet.isDraft && position && address && !isPinKnown && !("address" in typed))
    sheet.jot({ pinned: { address, position } });
  sheet.seeking = undefined;
  sheet.placeEdits += 1;
  sheet.type({ address: text });
}

export function pickPlace(sheet: Sheet, found: Found): void {
  const place = { address: found.label, position: rounded(found) };
  sheet.seeking = undefined;
  sheet.jot({ pinned: { ...place, doubt: doubtAbout(found) }, suggested: undefined });
  choose(sheet, place);
}

/** After Enter the dispatcher goes on to the type, and a dispatch waits for the place. */
export function seekPlace(sheet: Sheet, near?: Position | null): void {
  // The box itself picks at once, if it has its answer.
  const seeking: Promise<void> = new Promise((done) => setTimeout(done)).then(async () => {
    if (sheet.seeking !== seeking) return;
    const [found] = await searchPlaces(sheet.facts.value.address, near).catch(() => []);
    if (sheet.seeking !== seeking) return;
    sheet.seeking = undefined;
    if (found) pickPlace(sheet, found);
    else commit(sheet, ...PLACE);
  });
  sheet.seeking = seeking;
}

/** Returns the address at the pin, if a typed one stands in its way. */
export async function movePin(sheet: Sheet, to: Position): Promise<string | undefined> {
  const position = rounded(to);
  sheet.placeEdits += 1;
  sheet.type({ position });
  sheet.jot({ pinned: undefined });
  const lookup = addressAt(position).catch(() => null);
  const seeking = lookup.then((found) => {
    if (sheet.seeking !== seeking) return;
    sheet.seeking = undefined;
    const { address } = sheet.facts.value;
    if (!address.trim() || address === sheet.jottings.value.suggested)
      takeSuggestion(sheet, found?.label ?? "");
    else commit(sheet, ...PLACE);
  });
  sheet.seeking = seeking;
  await seeking;
  const { address, position: latest } = sheet.facts.value;
  if (!isSame(latest, position)) return;
  commit(sheet, "position");
  const label = (await lookup)?.label;
  return label === address ? undefined : label;
}

export function takeSuggestion(sheet: Sheet, address: string): void {
  sheet.jot({ suggested: address, pinned: undefined });
  sheet.type({ address });
  commit(sheet, ...PLACE);
}
