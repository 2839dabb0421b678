/** What both apps need to know of a room's audio and video. */

import type { Kind, Participant, Room, Schemas } from "../engine";

const SEEN_WAYS: Schemas["Way"][] = ["lse", "lsc", "lip_reading"];

/** Nothing starts unasked for someone who writes: they may be hiding, and a sound would tell. */
export const mediaFor = (ways: Schemas["Way"][]): Record<Kind, boolean> => ({
  audio: ways.includes("voice"),
  video: ways.some((way) => SEEN_WAYS.includes(way)),
});

export function isSending(room: Room, kind: Kind): boolean {
  const isOff = kind === "audio" ? room.isMuted.value : room.isCameraOff.value;
  return !isOff && !!room.localStream.value?.getTracks().some((track) => track.kind === kind);
}

export function othersIn(room: Room): Participant[] {
  const state = room.state.value;
  return state?.participants.filter((each) => each.is_present && each.id !== state.me) ?? [];
}

/** Those whose picture comes here, the interpreter first. */
export function inSight(room: Room): { who: Participant; stream: MediaStream }[] {
  return othersIn(room)
    .flatMap((who) => {
      const remote = room.remotes.value[who.id];
      const isSeen = remote?.receives.includes("video") && !who.is_camera_off;
      return remote && isSeen ? [{ who, stream: remote.stream }] : [];
    })
    .sort((a, b) => Number(b.who.seat === "interpreter") - Number(a.who.seat === "interpreter"));
}
