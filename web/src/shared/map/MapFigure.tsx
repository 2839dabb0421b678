import type * as L from "leaflet";
import type { ComponentChildren } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Position } from "../api/types";
import { me } from "../session";
import { WaterLayer } from "../surroundings/WaterLayer";
import { t } from "../text";
import { language } from "../text/language";
import { baseMap } from "./baseMap";

interface Props {
  label: string;
  options?: L.MapOptions;
  /** Called with each new map, which shows the whole world, and with nothing when it goes. */
  onMap: (map?: L.Map) => void;
  /** False for a map that draws the water itself, or has no use for it. */
  showsWater?: boolean;
  /** Where water is wanted most. */
  waterAround?: Position | null;
  children?: ComponentChildren;
}

/** A map for many things. They are painted on a canvas, where thousands cost little. */
export function MapFigure({
  label,
  options,
  onMap,
  showsWater = true,
  waterAround,
  children,
}: Props) {
  const { tiles, attribution } = me().map;
  const canvas = useRef<HTMLElement>(null);
  const [shown, setShown] = useState<L.Map>();

  useEffect(() => {
    if (!canvas.current) return;
    const map = baseMap(canvas.current, tiles, {
      preferCanvas: true,
      fadeAnimation: false,
      ...options,
    }).fitWorld();
    const resizing = new ResizeObserver(() => map.invalidateSize());
    resizing.observe(canvas.current);
    onMap(map);
    setShown(map);
    return () => {
      resizing.disconnect();
      onMap(undefined);
      map.remove();
    };
  }, []);

  useEffect(() => {
    for (const way of ["In", "Out"] as const) {
      const button = canvas.current?.querySelector(`.leaflet-control-zoom-${way.toLowerCase()}`);
      for (const name of ["title", "aria-label"]) button?.setAttribute(name, t(`map.zoom${way}`));
    }
  }, [language.value]);

  return (
    <figure class="map">
      <section ref={canvas} class="map-canvas" aria-label={label} />
      <span class="map-north" aria-hidden="true">
        ↑ {t("map.north")}
      </span>
      <figcaption>
        {children}
        {showsWater && <WaterLayer map={shown} around={waterAround} />}
        <small class="muted">{tiles ? attribution : t("map.noTiles")}</small>
      </figcaption>
    </figure>
  );
}
