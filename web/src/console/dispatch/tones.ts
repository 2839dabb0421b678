/** Radio tones, through the desk's own audio output. */

import { signal } from "@preact/signals";
import type { components } from "@shared/api/schema";
import { stored } from "@shared/storage";

export type Tone = components["schemas"]["Tone"];

export const GAP_SECONDS = 0.5;

const RAMP_SECONDS = 0.005;
// Time for a busy page to schedule the first tone before it is due.
const LEAD_SECONDS = 0.15;
const WAKING_MS = 1000;

type Routable = AudioContext & { setSinkId?: (id: string) => Promise<void> };

// Its own context: this output may be wired to a transmitter, which must hear nothing else.
const output: Routable = new AudioContext();
let freeAt = 0;

/** Browsers keep a page mute until it has had a key or a click. */
export const isSoundAllowed = signal(output.state === "running");
export const canChooseOutput = output.setSinkId !== undefined;
/** A device's id. Empty means the system's default. */
export const chosenOutput = stored("tones.output", "");
export const isOutputLost = signal(false);

output.addEventListener("statechange", () => {
  isSoundAllowed.value = output.state === "running";
});

for (const gesture of ["click", "keydown"]) {
  addEventListener(gesture, () => output.state === "running" || output.resume(), { capture: true });
}

async function routeOutput(): Promise<void> {
  try {
    await output.setSinkId?.(chosenOutput.peek());
    isOutputLost.value = false;
  } catch {
    isOutputLost.value = true;
  }
}

chosenOutput.subscribe(() => void routeOutput());
navigator.mediaDevices?.addEventListener("devicechange", routeOutput);

/** Returns when the last one ends, on the context's clock. */
export function scheduleTones(context: BaseAudioContext, tones: Tone[], from: number): number {
  let end = from - GAP_SECONDS;
  for (const { waveform = "sine", hertz, volume = 0.5, seconds = 1 } of tones) {
    const start = end + GAP_SECONDS;
    end = start + seconds;
    const oscillator = new OscillatorNode(context, { type: waveform, frequency: hertz });
    // A wave that starts or stops at full height clicks.
    const envelope = new GainNode(context, { gain: 0 });
    envelope.gain
      .setValueAtTime(0, start)
      .linearRampToValueAtTime(volume, start + RAMP_SECONDS)
      .setValueAtTime(volume, end - RAMP_SECONDS)
      .linearRampToValueAtTime(0, end);
    oscillator.connect(envelope).connect(context.destination);
    oscillator.onended = () => envelope.disconnect();
    oscillator.start(start);
    oscillator.stop(end);
  }
  return Math.max(from, end);
}

const pause = (ms: number) => new Promise<void>((done) => setTimeout(done, ms));

/**
 * After whatever is playing already, and resolves when they have ended. On a mute page they are
 * dropped: sounding at the next click, perhaps an hour later, they would call out a station.
 */
export async function playTones(tones: Tone[]): Promise<void> {
  if (tones.length === 0) return;
  if (output.state !== "running") await Promise.race([output.resume(), pause(WAKING_MS)]);
  if (output.state !== "running") return;
  const end = scheduleTones(output, tones, Math.max(output.currentTime + LEAD_SECONDS, freeAt));
  freeAt = end + GAP_SECONDS;
  await pause((end - output.currentTime) * 1000);
}
