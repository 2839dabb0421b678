import "./surroundings.css";
import type { NoteKind, WaterKind } from "./model";

/** An outline in a square from -10 to 10. Each has a shape of its own, so colour only helps. */
export interface Look {
  path: string;
  fill: string;
  edge: string;
}

const water = (path: string): Look => ({ path, fill: "#0b7f9e", edge: "#fff" });
const note = (path: string, fill: string): Look => ({ path, fill, edge: "#14181f" });

export const WATER_LOOKS: Record<WaterKind | "broken", Look> = {
  hydrant: water("M-4-4a4 4 0 0 1 8 0v1h3v4h-3v4h2v3h-12v-3h2v-4h-3v-4h3z"),
  pond: water("M-9-3q3-4 6-1t6 0t6 0v3q0 7-9 7t-9-7z"),
  tank: water("M-6-5a6 3 0 0 1 12 0v10a6 3 0 0 1-12 0z"),
  other: water("M0-8q6 7 6 10a6 6 0 0 1-12 0q0-3 6-10z"),
  broken: {
    path: "M-8-5l3-3 5 5 5-5 3 3-5 5 5 5-3 3-5-5-5 5-3-3 5-5z",
    fill: "#c2410c",
    edge: "#fff",
  },
};

export const NOTE_LOOKS: Record<NoteKind, Look> = {
  hazard: note("M0-9l9 16h-18zM0-3v5M0 3.5v1.5", "#ffd23f"),
  access: note("M-8-3h7v-5l9 8-9 8v-5h-7z", "#fff"),
  key: note("M0-2h9v7h-4v-3h-5a4.6 4.6 0 1 1 0-4z", "#fff"),
  other: note("M-6-8h8l4 4v12h-12z", "#fff"),
};

export const lookOf = ({ kind, is_working }: { kind: WaterKind; is_working: boolean }) =>
  WATER_LOOKS[is_working ? kind : "broken"];

export function MapSymbol({ look }: { look: Look }) {
  return (
    <svg class="map-symbol" viewBox="-10 -10 20 20" aria-hidden="true">
      <path d={look.path} fill={look.fill} stroke={look.edge} stroke-width="1.2" />
    </svg>
  );
}
