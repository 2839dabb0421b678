import * as L from "leaflet";
import { useEffect } from "preact/hooks";
import type { Position } from "../api/types";
import { point } from "../map/geometry";

export function usePin(map: L.Map | undefined, position: Position | undefined, className: string) {
  useEffect(() => {
    if (!map || !position) return;
    const icon = L.divIcon({ className, iconSize: [22, 22] });
    const pin = L.marker(point(position), { icon, interactive: false, keyboard: false }).addTo(map);
    return () => pin.remove();
  }, [map, position?.latitude, position?.longitude]);
}
