/** What a dispatcher has put down and the server does not have yet. */

import type { Position } from "@shared/api/types";
import { me } from "@shared/session";
import { storageKey } from "@shared/storage";
import type { Facts } from "./model";

export interface Order {
  key: string;
  unit_ids: string[];
  is_pre_alert: boolean;
}

export interface Jottings {
  typed: Partial<Facts>;
  /** For each typed fact, what the screen showed when the typing began. */
  was: Partial<Facts>;
  /** In the box for the type, and not chosen yet. */
  codeText?: string;
  /** The address that a pin was set for. */
  pinned?: { address: string; position: Position; doubt?: string };
  /** An address that came from the pin, and so may follow it. */
  suggested?: string;
  /** The dispatcher's own, by unit. They outlast every new proposal. */
  ticks: Record<string, boolean>;
  apartIds: string[];
  entry?: { key: string; text: string };
  /** These two have been sent without an answer, and are repeated as they were. */
  opening?: { key: string; facts: Partial<Facts> };
  order?: Order;
}

export const NO_JOTTINGS: Jottings = { typed: {}, was: {}, ticks: {}, apartIds: [] };

// The tab's own storage: two windows take two calls, and callers' details go when it closes.
const prefix = () => storageKey(`dispatch.${me().member.id}.`);

export function readJottings(): [id: string, jottings: Jottings][] {
  try {
    return Object.entries(sessionStorage)
      .filter(([key]) => key.startsWith(prefix()))
      .map(([key, text]) => [key.slice(prefix().length), { ...NO_JOTTINGS, ...JSON.parse(text) }]);
  } catch {
    return [];
  }
}

export function keepJottings(id: string, jottings?: Jottings): void {
  try {
    if (jottings) sessionStorage.setItem(prefix() + id, JSON.stringify(jottings));
    else sessionStorage.removeItem(prefix() + id);
  } catch {
    // Full or forbidden storage must not stop a dispatch.
  }
}
