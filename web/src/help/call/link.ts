/** The link that a centre texts to a voice caller: `#/link/TOKEN`. */

import { signal } from "@preact/signals";
import { Problem } from "@shared/api/problem";
import { redirect, route } from "@shared/route";
import { api, quietly, unwrap } from "../api";
import { asSent, fixSoon } from "../place/fix";
import { refresh, take } from "./call";

export type Linking = "opening" | "unreached" | "dead";

export const linking = signal<Linking | null>(null);

let token = "";

/** At once, since the agent may have nothing else to go by. The regular reports follow. */
async function sharePosition(): Promise<void> {
  const at = await fixSoon();
  if (at) await quietly(api.PUT("/v1/help/demand/fix", { body: asSent(at) }));
}

export async function openLink(): Promise<void> {
  linking.value = "opening";
  try {
    take(await unwrap(api.POST("/v1/help/link", { body: { token } })));
    linking.value = null;
    void sharePosition();
  } catch (error) {
    const problem = Problem.from(error);
    const hasOwnCall = problem.status === 409 && (await refresh());
    linking.value = hasOwnCall ? null : problem.isWorthRetrying ? "unreached" : "dead";
  }
}

export function followLinks(): void {
  route.subscribe(([name, given]) => {
    if (name !== "link" || !given) return;
    token = given;
    // The token is a key to the call, and must not stay in the browser's history.
    redirect("/");
    void openLink();
  });
}
