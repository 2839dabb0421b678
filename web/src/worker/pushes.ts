/** What the worker does about a push, and about a tap on its notification. */

import { oneAtATime, recall } from "./memory";
import { answerWords, showAnswer, showPush } from "./notifications";
import type { Choice, ToPage } from "./protocol";
import { hasEnded, type Message, type Thread } from "./threads";

declare const self: ServiceWorkerGlobalScope;

const PATIENCE_MS = 5000;
const PAUSES_MS = [0, 1000, 2000];

/** A change of mind must not overtake the first answer. */
const inTurn = oneAtATime();

/** Tries for less time than a browser lets its worker live. Undefined if nothing came of it. */
async function call(method: string, path: string, body?: object): Promise<Response | undefined> {
  const briefing = await recall("briefing");
  if (!briefing) return undefined;
  for (const pause of PAUSES_MS) {
    await new Promise((resolve) => setTimeout(resolve, pause));
    const response = await fetch(path, {
      method,
      headers: { Authorization: `Bearer ${briefing.token}`, "Content-Type": "application/json" },
      body: body && JSON.stringify(body),
      signal: AbortSignal.timeout(PATIENCE_MS),
    }).catch(() => undefined);
    if (response && response.status < 500 && response.status !== 429) return response;
  }
  return undefined;
}

function read(data: PushMessageData | null): Message {
  const blank = { notice: "", title: "Rebato", body: "", loudness: "normal", sent_at: "" } as const;
  try {
    return { ...blank, ...data?.json() };
  } catch {
    return blank;
  }
}

export async function takePush(data: PushMessageData | null): Promise<void> {
  const message = read(data);
  await showPush(message);
  // A receipt spares the SMS, so none goes out if showing has failed.
  if (message.notice === "alarm") await call("PUT", `/v1/callouts/${message.callout_id}/receipt`);
}

export async function sendAnswer(thread: Thread, choice: Choice): Promise<void> {
  const briefing = await recall("briefing");
  if (!briefing) return openApp(thread, false);
  const remark = (key: keyof typeof briefing.texts) =>
    briefing.texts[key].replace("{answer}", answerWords(briefing, thread.latest)[choice]);
  // The buttons stay until the answer has arrived, in case the worker is stopped first.
  void showAnswer(thread, remark("sending"), false).catch(() => undefined);
  const response = await inTurn(() => call("PUT", `/v1/callouts/${thread.id}/answer`, { choice }));
  const reply = await response?.json().catch(() => undefined);
  if (reply?.me?.answer === choice) await showAnswer(thread, remark("sent"), true);
  else if (reply?.code === "callout_ended") await showAnswer(thread, remark("ended"), true, true);
  else await showAnswer(thread, remark("notSent"), false, true);
}

function pathOf({ latest }: Thread, isOpening: boolean): string {
  if (!latest.callout_id) return { task: "/tasks", roster: "/duty" }[latest.notice] ?? "/alarm";
  if (hasEnded(latest)) return `/past/${latest.callout_id}`;
  return isOpening ? `/alarm/${latest.callout_id}` : "/alarm";
}

export async function openApp(thread: Thread, isOpening = true): Promise<void> {
  if (["help", "demand", "short"].includes(thread.latest.notice)) {
    await self.clients.openWindow("/console/");
    return;
  }
  const path = pathOf(thread, isOpening);
  const windows = await self.clients.matchAll({ type: "window" });
  // A window with a slot has another person's session.
  const app = windows.find(
    ({ url }) => new URL(url).pathname === "/crew/" && !url.includes("slot="),
  );
  app?.postMessage({ path } satisfies ToPage);
  const focused = await app?.focus().catch(() => undefined);
  if (!focused) await self.clients.openWindow(`/crew/#${path}`);
}

/** The push service has replaced the subscription, perhaps weeks before the app is next opened. */
export async function resubscribe(old: PushSubscription | null): Promise<void> {
  const { pushManager } = self.registration;
  const renewed =
    (await pushManager.getSubscription()) ?? (old && (await pushManager.subscribe(old.options)));
  if (!renewed) return;
  const { endpoint, keys } = renewed.toJSON();
  const name = (await recall("briefing"))?.deviceName;
  await call("POST", "/v1/me/devices", { name, address: endpoint, address_kind: "web", keys });
}
