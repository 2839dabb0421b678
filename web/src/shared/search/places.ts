import { api, items, unwrap } from "../api/client";
import type { components } from "../api/schema";
import type { Position } from "../api/types";
import { t } from "./text";

export type Found = components["schemas"]["FoundOut"];

const plain = ({ latitude, longitude }: Position): Position => ({ latitude, longitude });

export function searchPlaces(text: string, near?: Position | null, offlineOnly = false) {
  const body = { text, ...(near && plain(near)), offline_only: offlineOnly };
  return items<Found>(api.POST("/v1/places/search", { body }));
}

/** What to call a point, or null where nothing with a name is near. It throws a Problem. */
export async function addressAt(position: Position): Promise<Found | null> {
  return (await unwrap(api.POST("/v1/places/address", { body: plain(position) }))).found;
}

/** Why a place is not exact, in the user's language. It is empty for one that is. */
export function doubtAbout({ doubt, placed_at }: Found): string {
  if (!doubt) return "";
  const where = placed_at ? t("search.placedAt", { at: placed_at }) : "";
  return `${t(`search.doubt.${doubt}`)} ${where}`.trim();
}
