import { useResource } from "@shared/live/resource";
import type * as L from "leaflet";
import { useEffect } from "preact/hooks";
import { fetchWater, MOST_WATER } from "./model";

const SETTLING_MS = 200;

/** Fetched again whenever the map comes to rest, and never more than can be drawn at once. */
export function useWaterInView(map?: L.Map) {
  const water = useResource(
    async () => map && fetchWater(MOST_WATER, map.getBounds()),
    ["roster"],
    String(!!map),
  );
  useEffect(() => {
    let timer: number | undefined;
    const moved = () => {
      clearTimeout(timer);
      timer = setTimeout(() => water.refresh(), SETTLING_MS);
    };
    map?.on("moveend", moved);
    return () => {
      clearTimeout(timer);
      map?.off("moveend", moved);
    };
  }, [map, water]);
  return water;
}

export type WaterInView = ReturnType<typeof useWaterInView>;
