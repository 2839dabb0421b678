/** The centre's own boundaries, drawn beneath its demands. */

import { api, unwrap } from "@shared/api/client";
import { writeLabels } from "@shared/map/labels";
import { me } from "@shared/session";
import type * as L from "leaflet";
import { useEffect, useMemo, useState } from "preact/hooks";
import { drawAreas, labelOf } from "../places/areas";
import type { Area } from "../places/model";

// They may be megabytes, and every demand has a map.
const fetched = new Map<string, Area[]>();

async function fetchAreas(id: string): Promise<Area[]> {
  const { centres } = await unwrap(api.GET("/v1/help"));
  if (!centres.find((each) => each.id === id)?.bounds) return [];
  const params = { path: { centre_id: id } };
  const outlines = await unwrap(api.GET("/v1/help/centres/{centre_id}/outlines", { params }));
  // The client's types forget that a position is a pair.
  fetched.set(id, outlines.areas as Area[]);
  return outlines.areas as Area[];
}

export function useAreas(): Area[] {
  const { id } = me().organisation;
  const [areas, setAreas] = useState(fetched.get(id) ?? []);
  useEffect(() => {
    // A map without them still shows every position, and the next map tries again.
    if (!fetched.has(id)) fetchAreas(id).then(setAreas, () => undefined);
  }, [id]);
  return areas;
}

export function useGround(map: L.Map | undefined, areas: Area[], clearOf: L.LatLng[] = []): void {
  useEffect(() => map && drawAreas(map, areas), [map, areas]);
  const names = useMemo(() => areas.flatMap(labelOf), [areas]);
  useEffect(
    () => map && writeLabels(map, [...names, ...clearOf.map((at) => ({ text: "", at }))]),
    [map, names, JSON.stringify(clearOf)],
  );
}
