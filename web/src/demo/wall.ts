/** The demo's own routes, served by rebato/demo/wall.py. */

import { Problem } from "@shared/api/problem";
import type { Callout } from "@shared/api/types";
import { Resource } from "@shared/live/resource";
import { storageKey } from "@shared/storage";

export type Provider = "fcm" | "twilio" | "sns";

export interface Carried {
  at: number;
  via: Provider | "voice" | "typed";
  text: string;
}

export interface Phone {
  member_id: string;
  name: string;
  station: string;
  is_driver: boolean;
  is_reserve: boolean;
  on_duty: boolean;
  number: string;
  call: { state: "ringing" | "dialled" | "missed"; hears: string } | null;
  token: string | null;
  messages: Carried[];
}

export interface EmergencyCentre {
  name: string;
  agent: { name: string; token: string };
}

export interface Neighbour {
  name: string;
  service: string;
  takes_demands_directly: boolean;
  /** Its chief's. */
  token: string;
  messages: Carried[];
}

export interface Wall {
  chief: { token: string; login: string; password: string };
  order: string;
  ladder: Record<`${"sms" | "voice" | "reserves" | "dispatcher"}_after_seconds`, number | null>;
  station: string;
  centre: { address: string; messages: Carried[] };
  emergency_centre: EmergencyCentre | null;
  screen_token: string | null;
  neighbours: Neighbour[];
  phones: Phone[];
  faults: Record<Provider, string>;
  /** The latest since the demo was last started again. */
  callout: Callout | null;
  quarantined: number;
}

async function call(name: string, options?: RequestInit) {
  const response = await fetch(`/demo/api/${name}`, options).catch(() => {
    throw new Problem(0, "offline", "The demo has stopped. Start it again with `rebato demo`.");
  });
  if (!response.ok) throw new Problem(response.status, "unavailable");
  return response.json();
}

/** Signs a slot in before any frame or link that uses it is drawn. */
async function fetchWall(): Promise<Wall> {
  const state: Wall = await call("state");
  keepInSlot(CHIEF_SLOT, "token", state.chief.token);
  if (state.emergency_centre) keepInSlot(AGENT_SLOT, "token", state.emergency_centre.agent.token);
  if (state.screen_token) keepInSlot(SCREEN_SLOT, "screen", state.screen_token);
  for (const phone of state.phones) {
    if (phone.token) keepInSlot(slotOf(phone), "token", phone.token);
  }
  for (const each of state.neighbours) keepInSlot(slotOfChief(each), "token", each.token);
  return state;
}

export const wall = new Resource(fetchWall, []);

export async function act(name: "alarm" | "sms" | "call" | "fault" | "restart", body: object = {}) {
  await call(name, { method: "POST", body: JSON.stringify(body) });
}

export const CHIEF_SLOT = "demo-console";
export const AGENT_SLOT = "demo-agent";
export const SCREEN_SLOT = "demo-station";
export const CITIZEN_SLOT = "demo-citizen";

export const slotOf = (phone: Phone) => `demo${phone.number.replace("+", "-")}`;

export const slotOfChief = ({ service }: Neighbour) => `demo-${service}`;

export function keepInSlot(slot: string, name: string, value: unknown): void {
  localStorage.setItem(storageKey(name, slot), JSON.stringify(value));
}
