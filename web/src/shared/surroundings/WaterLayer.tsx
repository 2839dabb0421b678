import type * as L from "leaflet";
import { useEffect } from "preact/hooks";
import type { Position } from "../api/types";
import { language } from "../text/language";
import { fetchNearestWater, fetchWater, nameOf, positionAt, type WaterSource } from "./model";
import { drawSymbols } from "./symbolLayer";
import { lookOf, MapSymbol, WATER_LOOKS } from "./symbols";
import { t } from "./text";
import { useInView } from "./useInView";

const MOST_IN_VIEW = 300;
const NEAREST = 12;
// From further out, a town's hydrants would be one blot, and too many to read.
const WHOLE_VIEW_ZOOM = 14;
const LEAST_ZOOM = 8;

async function fetchFor(map: L.Map, around?: Position) {
  const [zoom, view] = [map.getZoom(), map.getBounds()];
  if (zoom < LEAST_ZOOM) return { sources: [], isPartial: false };
  if (zoom >= WHOLE_VIEW_ZOOM) {
    const page = await fetchWater(MOST_IN_VIEW, view);
    if (!page.next_cursor) return { sources: page.items, isPartial: false };
  }
  const isInView = around && view.contains([around.latitude, around.longitude]);
  const sources = await fetchNearestWater(
    isInView ? around : positionAt(view.getCenter()),
    NEAREST,
  );
  return { sources, isPartial: sources.length >= NEAREST };
}

export function drawWater(map: L.Map, sources: WaterSource[]): () => void {
  const symbols = sources.map((source) => ({
    position: source.position,
    look: lookOf(source),
    name: source.is_working ? nameOf(source) : `${nameOf(source)}: ${t("water.broken")}`,
  }));
  return drawSymbols(map, symbols);
}

/** Names the symbols that these sources are drawn with. */
export function WaterKey({ sources }: { sources: WaterSource[] }) {
  const used = new Set(sources.map(lookOf));
  const names = Object.keys(WATER_LOOKS) as (keyof typeof WATER_LOOKS)[];
  return (
    <>
      {names
        .filter((name) => used.has(WATER_LOOKS[name]))
        .map((name) => (
          <li key={name}>
            <MapSymbol look={WATER_LOOKS[name]} /> {t(`water.${name}`)}
          </li>
        ))}
    </>
  );
}

interface Props {
  map?: L.Map;
  /** Where water is wanted most, when not all in view can be drawn. Otherwise the map's middle. */
  around?: Position | null;
}

/** Draws the water in view on any map. What it renders is the key, for the map's caption. */
export function WaterLayer({ map, around }: Props) {
  const water = useInView(map, (shown) => fetchFor(shown, around ?? undefined));
  const found = water.data.value;
  useEffect(() => map && found && drawWater(map, found.sources), [map, found, language.value]);
  return (
    <>
      {!!found?.sources.length && (
        <ul class="row symbol-key">
          <WaterKey sources={found.sources} />
        </ul>
      )}
      {water.problem.value ? (
        <small class="muted">{t("water.notDrawn")}</small>
      ) : (
        found?.isPartial && <small class="muted">{t("water.partial")}</small>
      )}
    </>
  );
}
