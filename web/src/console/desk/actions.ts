import { signal } from "@preact/signals";
import { api, unwrap } from "@shared/api/client";
import { Problem } from "@shared/api/problem";
import { changed } from "@shared/live/changes";
import { go } from "@shared/route";
import { atDemand, type DemandInFull, type Wish } from "./model";
import { desk, inHand, isAttending } from "./state";

/** Why the latest answer or change of state failed. It outlives the button, which may be gone. */
export const refusal = signal<Problem | undefined>(undefined);

async function attempt(action: () => Promise<unknown>): Promise<void> {
  refusal.value = undefined;
  try {
    await action();
  } catch (error) {
    refusal.value = Problem.from(error);
  }
  changed("demands");
}

async function putWish(state: Wish): Promise<void> {
  const me = await unwrap(api.PUT("/v1/desk/state", { body: { state } }));
  desk.amend((view) => ({ ...view, me }));
}

export const setWish = (wish: Wish) => attempt(() => putWish(wish));

/** Stops the ringing at once, and opens the demand. */
export function takeUp({ demand }: DemandInFull): void {
  desk.amend((view) => ({
    ...view,
    me: view.me && { ...view.me, state: "busy", demand_id: demand.id },
    demands: [...view.demands.filter(({ id }) => id !== demand.id), demand],
  }));
  go(`/desk/${demand.id}`);
}

export const answer = (id: string) =>
  attempt(() => unwrap(api.POST("/v1/demands/{demand_id}/answer", atDemand(id))).then(takeUp));

export const giveBack = (id: string) =>
  unwrap(api.POST("/v1/demands/{demand_id}/give-back", atDemand(id)));

/** Unlike giving back, this cannot touch a demand that has gone on to someone else meanwhile. */
export const decline = () => setWish("unavailable");

/** After a demand has left this desk by ending, hand-over or return. */
export function putAway(id: string): void {
  desk.amend((view) => ({
    ...view,
    me: view.me?.demand_id === id ? { ...view.me, demand_id: null } : view.me,
  }));
  go("/desk");
}

/** Before signing out, so that no caller waits for the server to notice the silence. */
export async function leaveDesk(): Promise<void> {
  if (!isAttending.peek()) return;
  const held = inHand.peek();
  await attempt(async () => {
    if (held) await giveBack(held.id);
    await putWish("offline");
  });
}
