import { audio, isArmed } from "@shared/audio";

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
export function startSiren(riseSeconds = RISE_SECONDS): () => void {
  const tone = new OscillatorNode(audio, { type: "square", frequency: 850 });
  const wail = new OscillatorNode(audio, { type: "sawtooth", frequency: 1.2 });
  const volume = new GainNode(audio, { gain: FIRST_VOLUME });
  wail.connect(new GainNode(audio, { gain: 300 })).connect(tone.frequency);
  tone.connect(volume).connect(audio.destination);
  volume.gain.setValueAtTime(FIRST_VOLUME, audio.currentTime);
  volume.gain.linearRampToValueAtTime(1, audio.currentTime + riseSeconds);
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
