import type { components } from "@shared/api/schema";
import type { VNode } from "preact";
import { ACCIDENT, CRIME, FIRE, OTHER } from "./dangers";
import { HEALTH } from "./health";
import { Plate } from "./strokes";

export type Topic = components["schemas"]["Topic"];

const DRAWINGS: Record<Topic, () => VNode> = {
  ...HEALTH,
  ...FIRE,
  ...ACCIDENT,
  ...CRIME,
  ...OTHER,
};

export const TOPICS = Object.keys(DRAWINGS) as Topic[];

/** 64 pixels square until `.pictogram` is given a size. Screen readers skip it. */
export function Pictogram({ topic }: { topic: Topic }) {
  // A page left open through an upgrade may meet a topic that it lacks.
  const Drawing = DRAWINGS[topic] ?? DRAWINGS.other;
  return (
    <Plate>
      <Drawing />
    </Plate>
  );
}
