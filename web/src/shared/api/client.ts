import { signal } from "@preact/signals";
import createClient from "openapi-fetch";
import { stored } from "../storage";
import { Problem } from "./problem";
import type { paths } from "./schema";
import type { Listing, ProblemBody } from "./types";

const PATIENCE_MS = 10_000;

export const token = stored<string | null>("token", null);
export const wasSignedOutByServer = signal(false);

export const api = createClient<paths>({
  cache: "no-store",
  fetch: (request) => fetch(request, { signal: AbortSignal.timeout(PATIENCE_MS) }),
});

api.use({
  onRequest({ request }) {
    if (token.peek()) request.headers.set("Authorization", `Bearer ${token.peek()}`);
  },
  // Only Rebato's own refusal of this very token ends a session: a proxy's 401 does not.
  onResponse({ request, response }) {
    const isOurs = response.headers.get("Content-Type")?.includes("problem+json");
    const isCurrent = request.headers.get("Authorization") === `Bearer ${token.peek()}`;
    if (response.status === 401 && isOurs && isCurrent) {
      wasSignedOutByServer.value = true;
      token.value = null;
    }
  },
});

type Call<T> = Promise<{ data?: T; error?: ProblemBody; response: Response }>;

/** The body of a successful call. Anything else throws a Problem. */
export async function unwrap<T>(call: Call<T>): Promise<T> {
  const { data, error, response } = await call.catch(() => {
    throw new Problem(0, "offline");
  });
  if (response.ok) return data as T;
  if (!error?.code) throw new Problem(503, "unavailable");
  throw new Problem(response.status, error.code, error.detail, error.errors);
}

export async function items<T>(call: Call<Listing<T>>): Promise<T[]> {
  return (await unwrap(call)).items;
}
