/** What the desk does by itself in a room. */

import { computed, effect, untracked } from "@preact/signals";
import type { Room } from "../../../room/engine";
import { mediaFor, othersIn } from "../../../room/parts/media";
import { answerTo, phrasesIn } from "../../../room/parts/questions";
import { type Demand, isCallForInterpreter } from "../model";

/** Once, when there is first someone to talk to. After that the devices are the member's affair. */
export function openDevices(room: Room, demand: Demand): () => void {
  const theirs = mediaFor(demand.ways);
  const isInterpreter = isCallForInterpreter(demand);
  let hasOpened = false;
  return effect(() => {
    const others = othersIn(room);
    const video = isInterpreter || theirs.video;
    const audio = video || theirs.audio || others.some(({ seat }) => seat === "interpreter");
    if (hasOpened || !others.length || !audio) return;
    hasOpened = true;
    untracked(() => void room.startMedia({ audio, video }));
  });
}

/** The interpreted preset keeps the caller's picture from the very agent who asked to see it. */
export function seeRearCamera(room: Room): () => void {
  let isLive = false;
  const consent = computed(() => {
    const said = phrasesIn(room.transcript.value.shared);
    const asked = said.findLast(
      ({ phrase, authorId }) => phrase === "ask.rear_camera" && authorId === room.state.value?.me,
    );
    const answer = asked && answerTo(asked, said);
    // A consent from before this page was loaded has been acted on, and perhaps undone since.
    isLive ||= !!asked && !answer;
    return isLive && answer?.phrase === "answer.allowed" && answer.key;
  });
  return consent.subscribe((isGiven) => {
    const state = room.state.peek();
    const caller = state?.participants.find(({ seat }) => seat === "citizen");
    if (!isGiven || !state || !caller) return;
    const change = { sender_id: caller.id, receiver_id: state.me, is_allowed: true };
    // After a failure the matrix shows the flow as off, and the agent can turn it on there.
    room.setRouting({ changes: [{ ...change, medium: "video" }] }).catch(() => undefined);
  });
}
