import { api, items } from "@shared/api/client";
import type { Callout } from "@shared/api/types";
import { Resource } from "@shared/live/resource";

export const myStations = new Resource(() => items(api.GET("/v1/me/stations")), ["roster"]);

export const stationOf = (callout: Callout) =>
  myStations.data.value?.find(({ station }) => station.id === callout.station_id)?.station;
