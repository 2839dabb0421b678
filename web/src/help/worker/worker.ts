/** Lets the help app open without a network, to say so. It never holds or repeats an API call. */

declare const self: ServiceWorkerGlobalScope;

const CACHE = "rebato-help";
const SHELL = "/help/";
const PATIENCE_MS = 2000;

const kept = (what: RequestInfo) => caches.match(what, { cacheName: CACHE, ignoreVary: true });

async function keepAssets(addresses: string[]): Promise<void> {
  const cache = await caches.open(CACHE);
  await Promise.all(addresses.map(async (each) => (await kept(each)) ?? cache.add(each)));
}

/** The page is stored after its assets, and the assets of the page before are removed last. */
async function keepShell(page: Response): Promise<void> {
  const html = await page.clone().text();
  if (html === (await (await kept(SHELL))?.text())) return;
  const cache = await caches.open(CACHE);
  const older = await cache.keys();
  const assets: string[] = html.match(/\/assets\/[^"]+/g) ?? [];
  await keepAssets(assets);
  await cache.put(SHELL, page);
  const outdated = older.filter(({ url }) => ![SHELL, ...assets].includes(new URL(url).pathname));
  await Promise.all(outdated.map((request) => cache.delete(request)));
}

async function fetchShell(): Promise<Response> {
  const page = await fetch(SHELL);
  if (!page.ok) throw new Error(`The page answered ${page.status}`);
  return page;
}

async function openShell(event: FetchEvent): Promise<Response> {
  const fresh = fetchShell();
  event.waitUntil(fresh.then((page) => keepShell(page.clone())).catch(() => undefined));
  const old = await kept(SHELL);
  if (!old) return fresh;
  const tooSlow = new Promise<Response>((resolve) => setTimeout(resolve, PATIENCE_MS, old));
  return Promise.race([fresh.catch(() => old), tooSlow]);
}

const isAsset = (address: string) => address.startsWith(`${self.location.origin}/assets/`);

self.addEventListener("install", (event) => {
  event.waitUntil(
    fetchShell()
      .then(keepShell)
      .then(() => self.skipWaiting()),
  );
});

self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));

self.addEventListener("message", (event) => {
  event.waitUntil(keepAssets(event.data.filter(isAsset)).catch(() => undefined));
});

self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.mode === "navigate" && new URL(request.url).pathname === SHELL) {
    event.respondWith(openShell(event));
  } else if (isAsset(request.url)) {
    event.respondWith(kept(request).then((found) => found ?? fetch(request)));
  }
});
