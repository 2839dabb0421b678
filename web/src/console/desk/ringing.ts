import { computed, effect, signal } from "@preact/signals";
import { audio, isArmed } from "@shared/audio";
import { together } from "@shared/live/changes";
import { serverNow } from "./clock";
import { newInvitations, talkedAbout } from "./room/stay";
import { t as roomText } from "./room/text";
import { calling, inHand, isAttending, overflowing } from "./state";
import { t } from "./text";

const NOTE_SECONDS = 0.25;
const VOLUME = 0.4;
const RING = [660, 880, 660, 880, 0, 0, 0, 0];
const CHIME = [520, 520, 390];

/** Repeats in the audio graph, because timers are slowed down in a tab that is out of sight. */
function play(notes: number[], loop: boolean): () => void {
  const { sampleRate } = audio;
  const noteLength = Math.round(NOTE_SECONDS * sampleRate);
  const buffer = new AudioBuffer({ sampleRate, length: notes.length * noteLength });
  const samples = Float32Array.from({ length: buffer.length }, (_, position) => {
    const [hertz = 0, into] = [notes[Math.floor(position / noteLength)], position % noteLength];
    return VOLUME * (1 - into / noteLength) * Math.sin((2 * Math.PI * hertz * into) / sampleRate);
  });
  buffer.copyToChannel(samples, 0);
  const source = new AudioBufferSourceNode(audio, { buffer, loop });
  source.connect(audio.destination);
  source.start();
  return () => source.stop();
}

/** A ring would drown a conversation, so someone who is in one gets a chime instead. */
const ringingFor = computed(() => {
  const isFree = isAttending.value && !inHand.value && !talkedAbout.value;
  return [...calling.value, ...(isFree ? newInvitations.value : [])];
});

const silencedIds = signal<string[]>([]);

export const isRinging = computed(() =>
  ringingFor.value.some(({ id }) => !silencedIds.value.includes(id)),
);

/** Until another demand calls. */
export function silence(): void {
  silencedIds.value = ringingFor.peek().map(({ id }) => id);
}

export function ringWhenCalled(): () => void {
  let chimedFor = new Set<string>();
  return together(
    effect(() => (isRinging.value && isArmed.value ? play(RING, true) : undefined)),
    effect(() => {
      if (ringingFor.value.length === 0 && silencedIds.peek().length) silencedIds.value = [];
    }),
    effect(() => {
      const unrung = newInvitations.value.filter((each) => !ringingFor.value.includes(each));
      const ids = [...overflowing.value, ...unrung].map(({ id }) => id);
      if (isArmed.peek() && ids.some((id) => !chimedFor.has(id))) play(CHIME, false);
      chimedFor = new Set(ids);
    }),
  );
}

/** The tab's title while something calls. Both phases say so: a hidden tab may stop on either. */
export const flash = computed(() => {
  const reason =
    (calling.value.length > 0 && t("flash.calling")) ||
    (newInvitations.value.length > 0 && roomText("guests.flash")) ||
    (overflowing.value.length > 0 && t("flash.overflow"));
  if (!reason) return undefined;
  const mark = Math.floor(serverNow.value / 1000) % 2 ? "●" : "○";
  return `${mark} ${reason} · Rebato`;
});
