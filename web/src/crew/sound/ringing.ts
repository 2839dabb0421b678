/** When this phone makes a noise. */

import { computed, effect, signal } from "@preact/signals";
import type { Callout } from "@shared/api/types";
import { arm } from "@shared/audio";
import { slot, stored } from "@shared/storage";
import { awaitsMyAnswer, openCallouts } from "../alarm/board";
import { volumeNow } from "../phone/preferences";
import { playChime, playStandDown, startSiren } from "./siren";

const SILENCES_REMEMBERED = 50;

const silencedIds = stored<string[]>("silenced", []);

/** Only the demo page can mute a phone altogether, and only one in its own frames. */
export const isMuted = slot && window.parent !== window ? stored("muted", false) : signal(false);

export const ringingIds = computed(() =>
  openCallouts.value
    .filter((callout) => awaitsMyAnswer(callout) && !silencedIds.value.includes(callout.id))
    .map(({ id }) => id),
);

const isRinging = computed(() => ringingIds.value.length > 0 && !isMuted.value);

const voice = computed(() =>
  openCallouts.value.some(({ id, is_pre_alert }) => !is_pre_alert && ringingIds.value.includes(id))
    ? "alarm"
    : "preAlert",
);

/** Follows `ringingIds`, so that the hour is read anew for each alarm. */
const volume = computed(() => (ringingIds.value.length ? volumeNow() : 1));

export function silence(id: string): void {
  silencedIds.value = [...silencedIds.value, id].slice(-SILENCES_REMEMBERED);
}

export function ringWhenAlarmed(): () => void {
  return effect(() => {
    if (isMuted.value) return;
    arm();
    return isRinging.value ? startSiren(undefined, voice.value, volume.value) : undefined;
  });
}

export function announceTask(): void {
  if (!isMuted.peek() && !isRinging.peek()) playChime();
}

export function announceStandDown({ me }: Callout): void {
  const mayBeOnTheWay = me.answer !== null && me.answer !== "declined";
  if (mayBeOnTheWay && !isMuted.peek() && !isRinging.peek()) playStandDown();
}
