/** What must go on while someone is at the desk, whichever page they have open. */

import { effect } from "@preact/signals";
import { api, unwrap } from "@shared/api/client";
import { onChange, together } from "@shared/live/changes";
import { connection } from "@shared/live/connection";
import { answer, refusal } from "./actions";
import { runClock } from "./clock";
import { ringWhenCalled } from "./ringing";
import { followRooms } from "./room/stay";
import { calling, desk, inHand, isAttending, self } from "./state";

const PULSE_MS = 8000;

/** Not a letter, which could be typed or spoken by accident. */
export const ANSWER_KEY = "F2";

async function pulse(): Promise<void> {
  // A failure shows as the lost connection that it is, and the next pulse tries again.
  const agent = await unwrap(api.POST("/v1/desk/pulse")).catch(() => undefined);
  const known = self.peek();
  // So an offer gets through even where the socket does not.
  if (agent && (agent.demand_id !== known?.demand_id || agent.state !== known.state)) {
    void desk.refresh();
  }
}

function keepPulsing(): (() => void) | undefined {
  if (!isAttending.value) return;
  const timer = setInterval(pulse, PULSE_MS);
  return together(
    () => clearInterval(timer),
    onChange((subject) => subject === "roll_call" && pulse()),
    connection.subscribe((state) => state !== "connecting" && pulse()),
  );
}

function answerByKey(event: KeyboardEvent): void {
  const [first] = calling.peek();
  if (event.key !== ANSWER_KEY || event.repeat || !first) return;
  event.preventDefault();
  void answer(first.id);
}

function warnOfLeaving(event: BeforeUnloadEvent): void {
  if (inHand.peek()) event.preventDefault();
}

export function watchDesk(): () => void {
  const listening = new AbortController();
  addEventListener("keydown", answerByKey, { signal: listening.signal });
  addEventListener("beforeunload", warnOfLeaving, { signal: listening.signal });
  refusal.value = undefined;
  return together(
    () => listening.abort(),
    desk.watch(),
    runClock(),
    effect(keepPulsing),
    ringWhenCalled(),
    followRooms(),
  );
}
