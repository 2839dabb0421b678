import type { Position } from "@shared/api/types";
import { together } from "@shared/live/changes";
import { point } from "@shared/map/geometry";
import type { PlaceNote } from "@shared/surroundings/model";
import { drawSymbols } from "@shared/surroundings/symbolLayer";
import { NOTE_LOOKS } from "@shared/surroundings/symbols";
import * as L from "leaflet";

const REACH = { color: "#b8860b", weight: 1.5, dashArray: "4 4", fill: false, interactive: false };
const NAME_LETTERS = 40;

export const atNote = ({ id }: PlaceNote) => ({ params: { path: { note_id: id } } });

export function openingOf({ text }: PlaceNote): string {
  const letters = [...text];
  return letters.length > NAME_LETTERS ? `${letters.slice(0, NAME_LETTERS).join("")}…` : text;
}

export function drawReach(map: L.Map, position: Position, radius: number): () => void {
  const circle = L.circle(point(position), { ...REACH, radius }).addTo(map);
  return () => void circle.remove();
}

export function drawNotes(map: L.Map, notes: PlaceNote[]): () => void {
  const symbols = notes.map((note) => ({
    position: note.position,
    look: NOTE_LOOKS[note.kind],
    name: openingOf(note),
  }));
  const reaches = notes.map(({ position, radius_metres }) =>
    drawReach(map, position, radius_metres),
  );
  return together(drawSymbols(map, symbols), ...reaches);
}
