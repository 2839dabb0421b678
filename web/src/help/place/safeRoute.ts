/** Positions sent on the way. It is never stored as on, so it cannot start again unnoticed. */

import { computed, effect, signal } from "@preact/signals";
import { api, quietly, unwrap } from "../api";
import { stayAwakeWhile } from "../page";
import { asSent, fix } from "./fix";

const EVERY_MS = 60_000;

export const isRouteOn = signal(false);
export const lastStep = signal<{ at: number; keptMinutes: number } | null>(null);

let sending: Promise<void> | undefined;

async function sendStep(): Promise<void> {
  const at = fix.peek();
  const kept = at && (await quietly(api.POST("/v1/help/route", { body: asSent(at) })));
  if (kept) lastStep.value = { at: Date.now(), keptMinutes: kept.kept_minutes };
}

export function walkSafeRoute(): void {
  const canSend = computed(() => isRouteOn.value && fix.value !== null);
  stayAwakeWhile(isRouteOn);
  effect(() => {
    if (!canSend.value) return;
    const step = () => {
      sending = sendStep();
    };
    const timers = [setTimeout(step), setInterval(step, EVERY_MS)];
    return () => timers.forEach(clearTimeout);
  });
}

export async function eraseRoute(): Promise<void> {
  isRouteOn.value = false;
  // A position still on its way would outlive the erasing.
  await sending;
  await unwrap(api.DELETE("/v1/help/route"));
  lastStep.value = null;
}
