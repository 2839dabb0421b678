import { audio, isArmed } from "@shared/audio";

/** A pre-alert has two slow, low notes, so that the order which follows is heard to be one. */
const VOICES = {
  alarm: { pitch: 850, swing: 300, wail: { type: "sawtooth", frequency: 1.2 } },
  preAlert: { pitch: 590, swing: 70, wail: { type: "square", frequency: 0.6 } },
} as const;

const FIRST_VOLUME = 0.15;
const RISE_SECONDS = 15;
const VIBRATION_MS = [600, 200, 600];
const VIBRATION_PERIOD_MS = 2000;

function vibrate(pattern: number[]): void {
  if (navigator.userActivation?.hasBeenActive !== false) navigator.vibrate?.(pattern);
}

/**
 * Wails, louder and louder, until the returned function is called. The wail and the rise run in
 * the audio graph, because timers are slowed down in a tab that is out of sight.
 */
export function startSiren(
  riseSeconds = RISE_SECONDS,
  voice: keyof typeof VOICES = "alarm",
  fullVolume = 1,
): () => void {
  const firstVolume = Math.min(FIRST_VOLUME, fullVolume);
  const tone = new OscillatorNode(audio, { type: "square", frequency: VOICES[voice].pitch });
  const wail = new OscillatorNode(audio, VOICES[voice].wail);
  const volume = new GainNode(audio, { gain: firstVolume });
  wail.connect(new GainNode(audio, { gain: VOICES[voice].swing })).connect(tone.frequency);
  tone.connect(volume).connect(audio.destination);
  volume.gain.setValueAtTime(firstVolume, audio.currentTime);
  volume.gain.linearRampToValueAtTime(fullVolume, audio.currentTime + riseSeconds);
  tone.start();
  wail.start();
  vibrate(VIBRATION_MS);
  const vibrating = setInterval(() => vibrate(VIBRATION_MS), VIBRATION_PERIOD_MS);
  return () => {
    clearInterval(vibrating);
    vibrate([]);
    tone.stop();
    wail.stop();
    volume.disconnect();
  };
}

/** Two soft rising notes. */
export function playChime(): void {
  vibrate([150]);
  if (!isArmed.peek()) return;
  [660, 880].forEach((frequency, position) => {
    const note = new OscillatorNode(audio, { frequency });
    const volume = new GainNode(audio);
    const start = audio.currentTime + position * 0.25;
    volume.gain.setValueAtTime(0.2, start).exponentialRampToValueAtTime(0.001, start + 1);
    note.connect(volume).connect(audio.destination);
    note.start(start);
    note.stop(start + 1);
  });
}

/** Three falling notes, which nobody can take for the siren. */
export function playStandDown(): void {
  vibrate([200, 100, 200, 100, 200]);
  if (!isArmed.peek()) return;
  [880, 660, 440].forEach((frequency, position) => {
    const note = new OscillatorNode(audio, { type: "triangle", frequency });
    const start = audio.currentTime + position * 0.45;
    note.connect(audio.destination);
    note.start(start);
    note.stop(start + 0.4);
  });
}
