import * as L from "leaflet";
import { useEffect, useRef } from "preact/hooks";
import { useResource } from "../live/resource";
import { isUp } from "../map/baseMap";

const SETTLING_MS = 200;

/** Fetched again whenever the map comes to rest. */
export function useInView<T>(map: L.Map | undefined, fetch: (map: L.Map) => Promise<T>) {
  const latest = useRef(fetch);
  latest.current = fetch;
  const key = map ? String(L.Util.stamp(map)) : "";
  const found = useResource(
    async () => (isUp(map) ? latest.current(map) : undefined),
    ["roster"],
    key,
  );
  useEffect(() => {
    let timer: number | undefined;
    const moved = () => {
      clearTimeout(timer);
      timer = setTimeout(() => found.refresh(), SETTLING_MS);
    };
    map?.on("moveend", moved);
    return () => {
      clearTimeout(timer);
      map?.off("moveend", moved);
    };
  }, [map, found]);
  return found;
}
