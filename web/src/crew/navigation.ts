import type { Callout } from "@shared/api/types";
import { coordinates } from "@shared/map/geometry";

/** A link that a phone opens in its navigation app. None without a position or an address. */
export function navigationTo({ position, address }: Callout["details"]): string | undefined {
  const destination = position ? coordinates(position) : address;
  if (!destination) return undefined;
  const query = new URLSearchParams({ api: "1", destination, travelmode: "driving" });
  return `https://www.google.com/maps/dir/?${query}`;
}
