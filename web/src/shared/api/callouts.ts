import { api, unwrap } from "./client";
import type { Callout, Choice } from "./types";

const at = (id: string) => ({ params: { path: { callout_id: id } } });

export const isOpen = ({ state }: Callout) => state === "active" || state === "confirmed";

export const fetchCallout = (id: string) => unwrap(api.GET("/v1/callouts/{callout_id}", at(id)));

export const fetchCalloutLog = (stations: "all" | "mine", cursor?: string) =>
  unwrap(api.GET("/v1/callouts", { params: { query: { stations, cursor } } }));

export const putReceipt = (id: string) =>
  unwrap(api.PUT("/v1/callouts/{callout_id}/receipt", at(id)));

export const putAnswer = (id: string, choice: Choice) =>
  unwrap(api.PUT("/v1/callouts/{callout_id}/answer", { ...at(id), body: { choice } }));

export const recordAnswer = (id: string, memberId: string, choice: Choice) =>
  unwrap(
    api.PUT("/v1/callouts/{callout_id}/answers/{member_id}", {
      params: { path: { callout_id: id, member_id: memberId } },
      body: { choice },
    }),
  );

export const moveCallout = (id: string, move: "confirm" | "close" | "cancel") =>
  unwrap(api.POST(`/v1/callouts/{callout_id}/${move}`, at(id)));
