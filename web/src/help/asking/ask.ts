/** Sending a demand. One is sent only by a tap: nothing waits here to be sent later. */

import { effect, signal } from "@preact/signals";
import { Problem } from "@shared/api/problem";
import { route } from "@shared/route";
import { api, type Schemas, serverNow, unwrap } from "../api";
import { answers, type Call, call, isOpen, refresh, take } from "../call/call";
import { keepLooking } from "../call/live";
import { asSent, fix, fixSoon } from "../place/fix";
import { profileToSend } from "../profile/profile";

type Demand = Schemas["DemandIn"];

export type Wish = Omit<Demand, "fix" | "profile">;
export type Setback = "outside" | "tooMany" | "notSent" | "unsure" | "placeNeeded";

const SETBACKS: Record<string, Setback> = {
  outside_jurisdiction: "outside",
  too_many: "tooMany",
  place_needed: "placeNeeded",
};

export const attempt = signal<{ wish: Wish; state: "locating" | "sending" | Setback } | null>(null);

const isUnderWay = () => ["locating", "sending"].includes(attempt.peek()?.state ?? "");

route.subscribe(() => {
  if (!isUnderWay()) attempt.value = null;
});

let sentAt = 0;

// Any answer about the demand settles a doubt: it arrived, and may have ended since, or it did not.
effect(() => {
  const last = attempt.peek();
  if (!answers.value || last?.state !== "unsure") return;
  const hasArrived = isOpen.peek() || Date.parse(call.peek()?.created_at ?? "") >= sentAt;
  attempt.value = hasArrived ? null : { ...last, state: "notSent" };
});

/** The demand less what the server objects to. Null when nothing is left that it can do without. */
function without(demand: Demand, { fields }: Problem): Demand | null {
  const { profile, ...bare } = demand;
  const named = fields.map(({ field }) => field.split("."));
  const parts = named.flatMap(([whole, part]) => (whole === "profile" ? [part] : []));
  if (profile && parts.some((part) => part && part in profile)) {
    const kept = Object.entries(profile).filter(([part]) => !parts.includes(part));
    return { ...bare, profile: Object.fromEntries(kept) };
  }
  for (const extra of ["fix", "topic"] as const) {
    if (demand[extra] && named.some(([whole]) => whole === extra))
      return { ...demand, [extra]: null };
  }
  return profile ? bare : null;
}

async function send(demand: Demand): Promise<Call> {
  try {
    return await unwrap(api.POST("/v1/help/demand", { body: demand }));
  } catch (error) {
    const problem = Problem.from(error);
    const lighter =
      [400, 413, 422].includes(problem.status) &&
      !(problem.code in SETBACKS) &&
      without(demand, problem);
    if (!lighter) throw problem;
    return send(lighter);
  }
}

function setbackOf(problem: Problem, hadNetwork: boolean): Setback {
  const refusal = SETBACKS[problem.code];
  if (refusal) return refusal;
  keepLooking();
  return hadNetwork && problem.isWorthRetrying ? "unsure" : "notSent";
}

export async function ask(wish: Wish): Promise<void> {
  if (attempt.peek()?.state === "sending") return;
  attempt.value = { wish, state: "sending" };
  sentAt = serverNow();
  const [at, hadNetwork] = [fix.peek(), navigator.onLine];
  try {
    take(await send({ ...wish, fix: at && asSent(at), profile: profileToSend() }));
    attempt.value = null;
  } catch (error) {
    const state = setbackOf(Problem.from(error), hadNetwork);
    attempt.value = isOpen.peek() ? null : { wish, state };
    if (state === "unsure") await refresh();
  }
}

/** Without a fix in a few seconds, the citizen is back at the other ways to say where. */
export async function askHere(wish: Wish): Promise<void> {
  if (isUnderWay()) return;
  attempt.value = { wish, state: "locating" };
  if (await fixSoon()) await ask(wish);
  else attempt.value = null;
}
