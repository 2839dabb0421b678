/** Alarms while the app is closed. */

import { effect, signal } from "@preact/signals";
import {
  dropSubscription,
  forgetDevice,
  subscriber,
  tellWorker,
} from "@shared/account/subscription";
import { api, token, unwrap } from "@shared/api/client";
import { Problem } from "@shared/api/problem";
import { answerWord } from "@shared/callout/Standing";
import { go } from "@shared/route";
import { knownMe } from "@shared/session";
import { slot } from "@shared/storage";
import type { Briefing, ToPage } from "../../worker/protocol";
import { openCallouts } from "../alarm/board";
import { t } from "./text";

const PATIENCE_MS = 20_000;
const RETRY_MS = 30_000;
const FRESH_MS = 3_600_000;

type PushState =
  "unsupported" | "needsHomeScreen" | "refused" | "off" | "starting" | "on" | "failed";

const isIos = /iPhone|iPad/.test(navigator.userAgent) || isIpadPosingAsMac();
export const isInstalled = matchMedia("(display-mode: standalone)").matches;

function isIpadPosingAsMac(): boolean {
  return navigator.userAgent.includes("Macintosh") && navigator.maxTouchPoints > 1;
}

function stateWhileOff(): PushState {
  if (slot || !isSecureContext) return "unsupported";
  if (!("PushManager" in window && "Notification" in window && navigator.serviceWorker)) {
    return isIos && !isInstalled ? "needsHomeScreen" : "unsupported";
  }
  return Notification.permission === "denied" ? "refused" : "off";
}

export const pushState = signal(stateWhileOff());
/** The server's reason for a failure. The browser gives none that would help. */
export const pushProblem = signal<Problem | undefined>(undefined);

let registeredAt = 0;

const isWanted = () => !!subscriber.value && subscriber.value.memberId === knownMe.value?.member.id;

function deviceName(): string {
  const system = navigator.userAgent.match(/Android|iPhone|iPad|Windows|Mac|CrOS/)?.[0];
  return system ? `Web (${system})` : "Web";
}

function briefing(session: string): Briefing {
  const words = (isPreAlert: boolean) => ({
    accepted: answerWord("accepted", isPreAlert),
    declined: answerWord("declined", isPreAlert),
  });
  const blank = { answer: "{answer}" };
  return {
    token: session,
    deviceName: deviceName(),
    answers: { alarm: words(false), preAlert: words(true) },
    texts: {
      preAlert: t("preAlert.order"),
      asked: t("push.asked"),
      sending: t("alarm.sending", blank),
      sent: t("push.sent", blank),
      notSent: `${t("alarm.notSent", blank)} ${t("push.tryAgain")}`,
      ended: t("problem.callout_ended"),
    },
  };
}

async function subscribe(): Promise<PushSubscription> {
  const { public_key } = await unwrap(api.GET("/v1/web-push/key"));
  const binary = atob(public_key.replaceAll("-", "+").replaceAll("_", "/"));
  const key = Uint8Array.from(binary, (each) => each.charCodeAt(0));
  const { pushManager } = await navigator.serviceWorker.ready;
  const existing = await pushManager.getSubscription();
  if (existing) {
    const { applicationServerKey } = existing.options;
    const hasOurKey = String(new Uint8Array(applicationServerKey ?? [])) === String(key);
    // A device that the server has dropped was called gone by its push service.
    const { devices } = (await unwrap(api.GET("/v1/me"))).member;
    const isListed = devices.some(({ id }) => id === subscriber.value?.deviceId);
    if (hasOurKey && isListed) return existing;
    await existing.unsubscribe();
  }
  return pushManager.subscribe({ userVisibleOnly: true, applicationServerKey: key });
}

async function register(): Promise<void> {
  const [session, memberId] = [token.value, knownMe.value?.member.id];
  const tooSlow = new Promise<never>((_, reject) => setTimeout(reject, PATIENCE_MS));
  const { endpoint = "", keys } = (await Promise.race([subscribe(), tooSlow])).toJSON();
  if (!memberId || token.value !== session) return;
  const body = {
    name: deviceName(),
    address: endpoint,
    address_kind: "web" as const,
    keys: { p256dh: keys?.p256dh ?? "", auth: keys?.auth ?? "" },
  };
  const { id } = await unwrap(api.POST("/v1/me/devices", { body }));
  const earlierId = subscriber.value?.deviceId;
  subscriber.value = { memberId, deviceId: id };
  if (earlierId && earlierId !== id) await forgetDevice(earlierId).catch(() => undefined);
}

async function start(): Promise<void> {
  pushState.value = "starting";
  try {
    await register();
    registeredAt = Date.now();
    pushState.value = "on";
  } catch (error) {
    pushProblem.value = error instanceof Problem ? error : undefined;
    pushState.value = "failed";
  }
}

/** Call it straight from a tap: Safari asks for permission at no other time. */
export async function turnOn(): Promise<void> {
  if ((await Notification.requestPermission()) === "granted") await start();
  else pushState.value = stateWhileOff();
}

export async function turnOff(): Promise<void> {
  await dropSubscription();
  pushState.value = stateWhileOff();
}

/** The permission can be changed in the phone's settings at any time. */
async function refresh(): Promise<void> {
  const state = stateWhileOff();
  if (pushState.value === "starting") return;
  if (state !== "off" || Notification.permission !== "granted" || !isWanted()) {
    pushState.value = state;
  } else if (pushState.value !== "on" || Date.now() - registeredAt > FRESH_MS) await start();
}

export function watchPush(): () => void {
  const stopping = new AbortController();
  const listening = { signal: stopping.signal };
  const onTap = ({ data }: MessageEvent<ToPage>) => go(data.path);
  navigator.serviceWorker?.addEventListener("message", onTap, listening);
  document.addEventListener("visibilitychange", () => document.hidden || refresh(), listening);
  const retrying = setInterval(() => {
    if (pushState.value === "failed" && isWanted()) void refresh();
  }, RETRY_MS);
  const stopBriefing = effect(() => {
    if (token.value && isWanted()) void tellWorker({ briefing: briefing(token.value) });
  });
  const stopWithdrawing = effect(() => {
    if (!isWanted()) return;
    for (const { id, me } of openCallouts.value) {
      if (me.answer === "accepted" || me.answer === "declined") void tellWorker({ answeredId: id });
    }
  });
  void refresh();
  return () => {
    stopping.abort();
    clearInterval(retrying);
    stopBriefing();
    stopWithdrawing();
    pushState.value = stateWhileOff();
  };
}
