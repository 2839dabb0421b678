/** Where a recording has audio or video, and where it has none. All times are in milliseconds. */

import type { StoredFile } from "./model";

/** A recorder needs a moment between two segments, in which nothing worth telling is lost. */
const SEAM_MS = 200;

export interface Stretch {
  from: number;
  to: number;
}

export interface Segment extends Stretch {
  file: StoredFile;
}

/** Of two that overlap, the later one plays. */
export const playingAt = (segments: Segment[], time: number) =>
  segments.findLast(({ from, to }) => from <= time && time < to + SEAM_MS);

export const nextAfter = (segments: Segment[], time: number) =>
  segments.find(({ from }) => from > time);

/** The last segment before each gap, and the last of all. */
export const lastOfEachStretch = (segments: Segment[]) =>
  segments.filter(({ to }, index) => (segments[index + 1]?.from ?? Infinity) - to > SEAM_MS);

export function gapsIn(segments: Segment[], length: number): Stretch[] {
  const gaps: Stretch[] = [];
  let reached = 0;
  for (const { from, to } of [...segments, { from: length, to: length }]) {
    if (from - reached > SEAM_MS) gaps.push({ from: reached, to: from });
    reached = Math.max(reached, to);
  }
  return gaps;
}
