/** This member's stay in a room, which lasts whichever page they have open. */

import { computed, effect, signal, untracked } from "@preact/signals";
import { api, items, unwrap } from "@shared/api/client";
import { together } from "@shared/live/changes";
import { Resource } from "@shared/live/resource";
import { route } from "@shared/route";
import { type Room, RoomSession, type Schemas } from "../../../room/engine";
import { atDemand, type Demand, isCallForInterpreter } from "../model";
import { desk, inHand, REST_MS, self } from "../state";
import { openDevices, seeRearCamera } from "./habits";

export const guests = new Resource(() => items(api.GET("/v1/desk/guests")), ["demands"], {
  restMs: REST_MS,
});

export const guestsOf = (demandId: string) =>
  guests.data.value?.find((each) => each.demand_id === demandId)?.guest_ids ?? [];

/** The demands into which a colleague has asked this member. */
export const invitations = computed(() =>
  (desk.data.value?.demands ?? []).filter(({ id }) => guestsOf(id).includes(self.value?.id ?? "")),
);

/** The invitation that they have taken up. */
export const joinedId = signal<string | null>(null);

// Someone who leaves is still listed as a guest for a moment.
const takenUpIds = signal<string[]>([]);

export const newInvitations = computed(() =>
  invitations.value.filter(({ id }) => !takenUpIds.value.includes(id)),
);

// A second tab, opened for some other page, must not take the seat from the first.
const openedId = signal<string | null>(null);

export const talkedAbout = computed<Demand | undefined>(() => {
  const held = inHand.value;
  if (!held) return invitations.value.find(({ id }) => id === joinedId.value);
  const isTooEarly = isCallForInterpreter(held) && held.interpreter.state !== "joined";
  return held.id === openedId.value && !isTooEarly ? held : undefined;
});

const wantedId = computed(() => talkedAbout.value?.id);

export const room = signal<Room | null>(null);

function enterRoom(demand: Demand): () => void {
  const enter = (body: Schemas["EnterIn"]) =>
    unwrap(api.POST("/v1/demands/{demand_id}/room", { ...atDemand(demand.id), body }));
  const entered = new RoomSession({ enter });
  room.value = entered;
  return together(openDevices(entered, demand), seeRearCamera(entered), () => {
    room.value = null;
    void entered.leave();
  });
}

export function followRooms(): () => void {
  const isAtADesk = computed(() => !!self.value);
  return together(
    effect(() => (isAtADesk.value ? untracked(() => guests.watch()) : undefined)),
    effect(() => {
      const heldId = inHand.value?.id;
      if (heldId && route.value[1] === heldId) openedId.value = heldId;
      // Or they would be back in the room, unasked, after their own demand or a new invitation.
      if (heldId || !invitations.value.some(({ id }) => id === joinedId.peek()))
        joinedId.value = null;
    }),
    effect(() => {
      const known = [...takenUpIds.peek(), joinedId.value];
      takenUpIds.value = invitations.value.map(({ id }) => id).filter((id) => known.includes(id));
    }),
    effect(() => {
      const demand = wantedId.value && talkedAbout.peek();
      return demand ? untracked(() => enterRoom(demand)) : undefined;
    }),
  );
}
