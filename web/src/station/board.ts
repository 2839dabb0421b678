/** The screen's own way to the API. It never uses a session that this browser may also hold. */

import { batch } from "@preact/signals";
import { unwrap } from "@shared/api/client";
import type { components, paths } from "@shared/api/schema";
import { together } from "@shared/live/changes";
import { LiveConnection } from "@shared/live/connection";
import { Resource } from "@shared/live/resource";
import type { StreetSource } from "@shared/map/streets";
import { stored } from "@shared/storage";
import { invitationLanguage } from "@shared/text/language";
import { pageTimeZone } from "@shared/text/time";
import createClient from "openapi-fetch";
import { runClock, setClock } from "../console/desk/clock";

type Schemas = components["schemas"];

export type Board = Schemas["ScreenBoardOut"];
export type Alarm = Schemas["ScreenAlarmOut"];
export type Unit = Schemas["ScreenUnitOut"];

const PATIENCE_MS = 10_000;
// A whole crew answers within seconds.
const REST_MS = 300;

export const screenToken = stored<string | null>("screen", null);

const api = createClient<paths>({
  cache: "no-store",
  fetch: (request) => fetch(request, { signal: AbortSignal.timeout(PATIENCE_MS) }),
});

api.use({
  onRequest({ request }) {
    if (screenToken.peek()) request.headers.set("Authorization", `Bearer ${screenToken.peek()}`);
  },
  // Only Rebato's own refusal of this very token unpairs the screen: a proxy's 401 does not.
  onResponse({ request, response }) {
    const isOurs = response.headers.get("Content-Type")?.includes("problem+json");
    const isCurrent = request.headers.get("Authorization") === `Bearer ${screenToken.peek()}`;
    if (response.status === 401 && isOurs && isCurrent) screenToken.value = null;
  },
});

export async function pair(code: string): Promise<void> {
  screenToken.value = (await unwrap(api.POST("/v1/screen/pairing", { body: { code } }))).token;
}

export const fetchStreets: StreetSource = (body) =>
  unwrap(api.POST("/v1/screen/streets", { body }));

async function fetchBoard(): Promise<Board> {
  const found = await unwrap(api.GET("/v1/screen/board"));
  batch(() => {
    setClock(found.now);
    pageTimeZone.value = found.organisation.time_zone;
    invitationLanguage.value = found.organisation.language;
  });
  return found;
}

export const board = new Resource(fetchBoard, ["callout", "roster"], { restMs: REST_MS });

export function watchBoard(): () => void {
  const live = new LiveConnection(() => unwrap(api.POST("/v1/screen/live-tickets")));
  return together(board.watch(), runClock(), () => live.stop());
}
