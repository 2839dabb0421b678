/** This browser's Web Push subscription. The apps share a session, so each must be able to end it. */

import type { ToWorker } from "../../worker/protocol";
import { api, unwrap } from "../api/client";
import { slot, stored } from "../storage";

/** Who turned it on. It outlasts a session that expires, so that signing in again renews it. */
export const subscriber = stored<{ memberId: string; deviceId: string } | null>("push", null);

const crewWorker = async () =>
  slot ? undefined : navigator.serviceWorker?.getRegistration("/crew/").catch(() => undefined);

export async function tellWorker(word: ToWorker): Promise<void> {
  (await crewWorker())?.active?.postMessage(word);
}

export const forgetDevice = (id: string) =>
  unwrap(api.DELETE("/v1/me/devices/{device_id}", { params: { path: { device_id: id } } }));

/** Needs no session. The push service tells the server at the next push. */
export async function unsubscribe(): Promise<void> {
  await tellWorker({ briefing: null });
  try {
    await (await (await crewWorker())?.pushManager.getSubscription())?.unsubscribe();
  } catch {
    // Without its briefing the worker reports no receipt, so the SMS still follows.
  }
}

export async function dropSubscription(): Promise<void> {
  const deviceId = subscriber.value?.deviceId;
  if (!deviceId) return;
  subscriber.value = null;
  await Promise.all([unsubscribe(), forgetDevice(deviceId).catch(() => undefined)]);
}
