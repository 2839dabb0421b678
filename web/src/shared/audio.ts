import { signal } from "@preact/signals";

export const audio = new AudioContext();

/** Browsers keep a page mute until it has been tapped, and may mute it again after a call. */
export const isArmed = signal(audio.state === "running");

audio.addEventListener("statechange", () => {
  isArmed.value = audio.state === "running";
});

export function arm(): void {
  // Without this an iPhone obeys its silent switch.
  if ("audioSession" in navigator)
    Object.assign(navigator.audioSession as object, { type: "playback" });
  if (audio.state !== "running") void audio.resume();
}

for (const gesture of ["click", "keydown"]) addEventListener(gesture, arm, { capture: true });
