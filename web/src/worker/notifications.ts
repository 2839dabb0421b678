/** One notification for each callout, which always shows the newest that is known of it. */

import { oneAtATime, recall, remember } from "./memory";
import type { Briefing } from "./protocol";
import { awaitsAnswer, hasEnded, type Message, merge, type Thread, threadId } from "./threads";

declare const self: ServiceWorkerGlobalScope;

const THREADS_KEPT = 50;
const ALARM_VIBRATION = [900, 200, 900, 200, 900, 200, 900, 200, 900];
const NEWS_VIBRATION = [200, 100, 200];

const inTurn = oneAtATime();

export const answerWords = (briefing: Briefing, { is_pre_alert }: Message) =>
  briefing.answers[is_pre_alert ? "preAlert" : "alarm"];

const recallThread = async (id: string) =>
  (await recall("threads"))?.find((each) => each.id === id);

async function keep(thread: Thread): Promise<void> {
  const others = (await recall("threads"))?.filter(({ id }) => id !== thread.id) ?? [];
  await remember("threads", [...others, thread].slice(-THREADS_KEPT));
}

async function shownFor(id: string): Promise<Notification[]> {
  const all = await self.registration.getNotifications().catch(() => []);
  return all.filter(({ data }) => data?.id === id);
}

async function show(thread: Thread, isLoud: boolean, remark?: string): Promise<void> {
  const { latest } = thread;
  const briefing = await recall("briefing");
  const isAsking = awaitsAnswer(thread);
  const isAlarm = isAsking || (latest.loudness === "alarm" && !thread.isAnswered);
  const lines = [
    remark,
    latest.is_pre_alert && !hasEnded(latest) && briefing?.texts.preAlert,
    latest.body,
    latest.is_asked && isAsking && briefing?.texts.asked,
  ];
  const words = briefing && isAsking ? answerWords(briefing, latest) : {};
  const options = {
    body: lines.filter(Boolean).join("\n"),
    icon: "/crew/icon-192.png",
    tag: thread.id,
    data: thread,
    timestamp: Date.parse(latest.sent_at) || Date.now(),
    requireInteraction: isAlarm || latest.notice === "cancelled",
    actions: Object.entries(words).map(([action, title]) => ({ action, title })),
    ...(isLoud
      ? { renotify: true, vibrate: isAlarm ? ALARM_VIBRATION : NEWS_VIBRATION }
      : { silent: true }),
  };
  // Safari on iOS replaces nothing by its tag.
  if (!("maxActions" in Notification)) for (const each of await shownFor(thread.id)) each.close();
  await self.registration.showNotification(latest.title, options);
}

/** Even a repeat shows something, or Safari would withdraw the permission. */
export const showPush = (message: Message) =>
  inTurn(async () => {
    const { thread, isLoud } = merge(message, await recallThread(threadId(message)));
    await show(thread, isLoud);
    await keep(thread);
  });

/** Says how an answer is getting on, unless the callout has ended meanwhile. */
export const showAnswer = (tapped: Thread, remark: string, isAnswered: boolean, isLoud = false) =>
  inTurn(async () => {
    const thread = { ...((await recallThread(tapped.id)) ?? tapped), isAnswered };
    if (hasEnded(thread.latest)) return show(thread, false);
    await show(thread, isLoud, remark);
    await keep(thread);
  });

/** The member has answered in the app, so the notification has no more to ask. */
export const withdrawQuestion = (id: string) =>
  inTurn(async () => {
    const thread = await recallThread(id);
    if (!thread || !awaitsAnswer(thread)) return;
    await keep({ ...thread, isAnswered: true });
    for (const each of await shownFor(id)) each.close();
  });

export const brief = (briefing: Briefing | null) =>
  inTurn(async () => {
    await remember("briefing", briefing);
    if (briefing) return;
    await remember("threads", []);
    for (const each of await self.registration.getNotifications()) each.close();
  });
