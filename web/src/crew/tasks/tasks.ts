/** What a chief has asked this member to do. */

import { api, items } from "@shared/api/client";
import type { components } from "@shared/api/schema";
import { together } from "@shared/live/changes";
import { Resource } from "@shared/live/resource";
import { stored } from "@shared/storage";
import { announceTask } from "../sound/ringing";

export type OwnTask = components["schemas"]["OwnTaskOut"];

export const myTasks = new Resource(() => items(api.GET("/v1/me/tasks")), ["incidents"]);

/** Stored, so that a reload does not announce them again. */
const heardIds = stored<string[]>("heardTasks", []);

export function watchTasks(): () => void {
  return together(
    myTasks.data.subscribe((tasks) => {
      if (!tasks) return;
      const ids = tasks.map(({ task }) => task.id);
      if (ids.some((id) => !heardIds.peek().includes(id))) announceTask();
      heardIds.value = ids;
    }),
    myTasks.watch(),
  );
}
