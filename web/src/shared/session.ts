import { effect } from "@preact/signals";
import { dropSubscription, subscriber, unsubscribe } from "./account/subscription";
import { api, token, unwrap, wasSignedOutByServer } from "./api/client";
import type { Me, Role } from "./api/types";
import { Resource } from "./live/resource";
import { stored } from "./storage";

export const MANAGERS: Role[] = ["admin", "chief"];
export const COMMANDERS: Role[] = [...MANAGERS, "dispatcher"];
export const ANSWERERS: Role[] = ["agent", "interpreter"];
export const SUPERVISORS = MANAGERS;
export const REVIEWERS: Role[] = ["agent", ...SUPERVISORS];
export const AT_THE_DESK: Role[] = [...ANSWERERS, ...SUPERVISORS];

export const account = new Resource(() => unwrap(api.GET("/v1/me")), ["roster"]);

/** Kept on the device, so that the app opens signed in when there is no network. */
export const knownMe = stored<Me | null>("me", null);

effect(() => {
  if (!token.value) knownMe.value = null;
  else if (account.data.value) knownMe.value = account.data.value;
});

// Nobody's alarms may show, or be receipted, on a device that they are no longer signed in to.
effect(() => {
  const [owner, current] = [subscriber.value?.memberId, knownMe.value?.member.id];
  const isAnothers = !!current && current !== owner;
  if (owner && (!token.value || isAnothers)) void unsubscribe();
  if (owner && isAnothers) subscriber.value = null;
});

/** For views inside the Gate, which shows none of them until this is known. */
export function me(): Me {
  if (!knownMe.value) throw new Error("Nobody is signed in.");
  return knownMe.value;
}

export const hasRole = (roles: Role[]) => me().member.roles.some((role) => roles.includes(role));

export function startSession(newToken: string): void {
  account.data.value = undefined;
  knownMe.value = null;
  wasSignedOutByServer.value = false;
  token.value = newToken;
}

export async function signOut(): Promise<void> {
  await dropSubscription();
  // Without a network the server cannot be told, but this device still forgets the session.
  await unwrap(api.DELETE("/v1/session")).catch(() => undefined);
  token.value = null;
}
