/**
 * Lets the crew app open without a network, and shows its pushes while it is closed.
 * It keeps nothing from the API: old news would mislead.
 */

import { brief, withdrawQuestion } from "./notifications";
import type { ToWorker } from "./protocol";
import { openApp, resubscribe, sendAnswer, takePush } from "./pushes";

declare const self: ServiceWorkerGlobalScope;

const CACHE = "rebato-crew";
const SHELL = "/crew/";
const PATIENCE_MS = 3000;

/** The page is stored last, so that a stored page always has its assets. */
async function keepShell(page: Response): Promise<void> {
  const cache = await caches.open(CACHE);
  const assets = new Set((await page.clone().text()).match(/\/assets\/[^"]+/g));
  const kept = (await cache.keys()).map((request) => new URL(request.url).pathname);
  await cache.addAll([...assets].filter((path) => !kept.includes(path)));
  await cache.put(SHELL, page);
  const outdated = kept.filter((path) => path !== SHELL && !assets.has(path));
  await Promise.all(outdated.map((path) => cache.delete(path)));
}

async function fetchShell(): Promise<Response> {
  const page = await fetch(SHELL);
  if (!page.ok) throw new Error(`The page answered ${page.status}`);
  return page;
}

async function openShell(event: FetchEvent): Promise<Response> {
  const fresh = fetchShell();
  event.waitUntil(fresh.then((page) => keepShell(page.clone())).catch(() => undefined));
  const kept = await caches.match(SHELL, { ignoreVary: true });
  if (!kept) return fresh;
  const tooSlow = new Promise<Response>((resolve) => setTimeout(resolve, PATIENCE_MS, kept));
  return Promise.race([fresh.catch(() => kept), tooSlow]);
}

async function openAsset(request: Request): Promise<Response> {
  return (await caches.match(request, { ignoreVary: true })) ?? fetch(request);
}

self.addEventListener("install", (event) => {
  event.waitUntil(
    fetchShell()
      .then(keepShell)
      .then(() => self.skipWaiting()),
  );
});

self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));

self.addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  if (origin !== self.location.origin) return;
  if (pathname === SHELL) event.respondWith(openShell(event));
  else if (pathname.startsWith("/assets/")) event.respondWith(openAsset(event.request));
});

self.addEventListener("push", (event) => event.waitUntil(takePush(event.data)));

self.addEventListener("notificationclick", (event) => {
  const { action, notification } = event;
  if (action === "accepted" || action === "declined") {
    event.waitUntil(sendAnswer(notification.data, action));
  } else {
    notification.close();
    event.waitUntil(openApp(notification.data));
  }
});

self.addEventListener("pushsubscriptionchange", (event) =>
  event.waitUntil(resubscribe(event.oldSubscription)),
);

self.addEventListener("message", (event) => {
  const word: ToWorker = event.data;
  event.waitUntil("briefing" in word ? brief(word.briefing) : withdrawQuestion(word.answeredId));
});
