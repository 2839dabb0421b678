/** The API as a phone without an account calls it. */

import { effect, signal } from "@preact/signals";
import { Problem } from "@shared/api/problem";
import type { components, paths } from "@shared/api/schema";
import { route } from "@shared/route";
import { stored } from "@shared/storage";
import createClient from "openapi-fetch";

export type Schemas = components["schemas"];

const PATIENCE_MS = 10_000;
const TOKEN = /^rbh_[\w-]{32,128}$/;

const token = stored("help.token", "");
token.value = [token.peek(), history.state?.token].find((each) => TOKEN.test(each)) ?? newToken();

// Where storage is blocked, the tab's history still carries a demand through a reload.
effect(() => {
  if (route.value) history.replaceState({ token: token.value }, "");
});

function newToken(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(24));
  return `rbh_${Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("")}`;
}

export const isOffline = signal(!navigator.onLine);

addEventListener("offline", () => {
  isOffline.value = true;
});

let clockErrorMs = 0;

/** A phone's own clock may be wrong. */
export const serverNow = () => Date.now() - clockErrorMs;

export const api = createClient<paths>({
  cache: "no-store",
  fetch(request) {
    // `AbortSignal.timeout` is too new for many of the phones that this must work on.
    const patience = new AbortController();
    setTimeout(() => patience.abort(), PATIENCE_MS);
    request.headers.set("Authorization", `Bearer ${token.peek()}`);
    return fetch(request, { signal: patience.signal });
  },
});

type Reply<T> = Promise<{ data?: T; error?: Schemas["Problem"]; response: Response }>;

/** The body of a successful call. Anything else throws a Problem, of status 0 if Rebato was silent. */
export async function unwrap<T>(pending: Reply<T>): Promise<T> {
  const reply = await pending.catch(() => null);
  if (!reply || !(reply.response.ok || reply.error?.code)) {
    isOffline.value = true;
    throw new Problem(0, "offline");
  }
  const { data, error, response } = reply;
  isOffline.value = response.status >= 500;
  clockErrorMs = Date.now() - Date.parse(response.headers.get("Date") ?? "") || 0;
  if (error) throw new Problem(response.status, error.code, error.detail, error.errors);
  return data as T;
}

/** For a call that is tried again anyway, and whose failure shows as `isOffline`. */
export const quietly = <T>(pending: Reply<T>) => unwrap(pending).catch(() => null);
