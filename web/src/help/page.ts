/** The page as the phone treats it: in sight or not, and kept awake or not. */

import { effect, signal } from "@preact/signals";

export const isVisible = signal(!document.hidden);

document.addEventListener("visibilitychange", () => {
  isVisible.value = !document.hidden;
});

/** A dark screen shows no notice and gets no fix. The phone drops the lock with a hidden page. */
export function stayAwakeWhile(isNeeded: { readonly value: boolean }): void {
  effect(() => {
    if (!isNeeded.value || !isVisible.value) return;
    const lock = navigator.wakeLock?.request("screen").catch(() => null);
    return () => void lock?.then((held) => held?.release());
  });
}
