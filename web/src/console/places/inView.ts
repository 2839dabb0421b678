/** What lies in the map's view, and never more than can be drawn at once. */

import { api, unwrap } from "@shared/api/client";
import { boxOf, fetchWater } from "@shared/surroundings/model";
import { useInView } from "@shared/surroundings/useInView";
import type * as L from "leaflet";
import { MOST_NOTES, MOST_WATER } from "./model";

export const useWaterInView = (map?: L.Map) =>
  useInView(map, (shown) => fetchWater(MOST_WATER, shown.getBounds()));

export const useNotesInView = (map?: L.Map) =>
  useInView(map, (shown) => {
    const query = { ...boxOf(shown.getBounds()), limit: MOST_NOTES };
    return unwrap(api.GET("/v1/place-notes", { params: { query } }));
  });

export type WaterInView = ReturnType<typeof useWaterInView>;
export type NotesInView = ReturnType<typeof useNotesInView>;
