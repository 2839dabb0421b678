/** Where the phone is. */

import { effect, signal } from "@preact/signals";
import type { Schemas } from "../api";
import { isVisible } from "../page";

export type Point = Schemas["Point"];

export interface Fix extends Point {
  accuracy: number;
  receivedAt: number;
}

const PATIENCE_MS = 4000;
const FRESH_MS = 60_000;

export const fix = signal<Fix | null>(null);
/** Refused, failed or too slow. The search goes on all the same. */
export const isFixMissing = signal(!navigator.geolocation);

let watch: number | undefined;

function seek(): void {
  if (watch !== undefined) navigator.geolocation.clearWatch(watch);
  watch = navigator.geolocation?.watchPosition(
    ({ coords: { latitude, longitude, accuracy } }) => {
      fix.value = { latitude, longitude, accuracy, receivedAt: Date.now() };
      isFixMissing.value = false;
    },
    () => {
      isFixMissing.value = !fix.peek();
    },
    { enableHighAccuracy: true, maximumAge: 10_000 },
  );
}

export function watchFix(): void {
  seek();
  let wasHidden = false;
  effect(() => {
    // A hidden page hears of no movement, so its last fix may be from another town.
    if (isVisible.value && wasHidden) {
      if (Date.now() - (fix.peek()?.receivedAt ?? 0) > FRESH_MS) fix.value = null;
      seek();
    }
    wasHidden = !isVisible.value;
  });
}

/** The browser's own timeout does not run while its permission prompt is unanswered. */
export async function fixSoon(): Promise<Fix | null> {
  const deadline = performance.now() + PATIENCE_MS;
  while (!fix.peek() && !isFixMissing.peek() && performance.now() < deadline) {
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  isFixMissing.value = !fix.peek();
  return fix.peek();
}

export const pointOf = ({ latitude, longitude }: Point): Point => ({ latitude, longitude });

export const inFigures = ({ latitude, longitude }: Point) =>
  `${latitude.toFixed(5)}, ${longitude.toFixed(5)}`;

export const asSent = (known: Fix): Schemas["FixIn"] => ({
  ...pointOf(known),
  accuracy_metres: known.accuracy,
  age_seconds: Math.max(0, (Date.now() - known.receivedAt) / 1000),
});
