/** Which centres there are, and whether one of them answers for where the phone is. */

import { computed, signal } from "@preact/signals";
import { stored } from "@shared/storage";
import { api, isOffline, quietly, type Schemas } from "../api";
import { asSent, type Fix, fix } from "./fix";

const CHECK_MS = 4000;
// About 300 metres.
const FAR_DEGREES = 0.003;

export const directory = signal<Schemas["HelpOut"] | null>(null);
/** Kept, since it is needed most when there is no connection. */
export const emergencyNumber = stored("help.number", "112");

const coverage = signal<{ at: Fix; hasCentre: boolean } | null>(null);

export const isOutside = computed(
  () =>
    (directory.value?.centres.length === 0 && !directory.value.has_services) ||
    coverage.value?.hasCentre === false,
);

export async function loadDirectory(): Promise<void> {
  const found = await quietly(api.GET("/v1/help"));
  if (!found) return;
  directory.value = found;
  if (!coverage.peek()) emergencyNumber.value = found.emergency_number;
}

function isWorthChecking(at: Fix): boolean {
  const last = coverage.peek();
  if (!last) return true;
  const moved = Math.hypot(at.latitude - last.at.latitude, at.longitude - last.at.longitude);
  return last.hasCentre ? moved > FAR_DEGREES : at !== last.at;
}

async function checkCoverage(): Promise<void> {
  const at = fix.peek();
  if (!at || !isWorthChecking(at)) return;
  const found = await quietly(api.POST("/v1/help/coverage", { body: asSent(at) }));
  if (!found) return;
  coverage.value = { at, hasCentre: found.centre !== null };
  emergencyNumber.value = found.emergency_number;
}

export function watchCoverage(): void {
  const check = () => {
    // Also how the app learns that its connection is back.
    if (isOffline.peek() || !directory.peek()) void loadDirectory();
    void checkCoverage();
  };
  computed(() => fix.value !== null).subscribe((hasFix) => {
    coverage.value = null;
    if (hasFix) void checkCoverage();
  });
  void loadDirectory();
  addEventListener("online", check);
  setInterval(check, CHECK_MS);
}
