import { api, unwrap } from "@shared/api/client";
import { isOn, type Plan } from "@shared/duty/model";
import { Resource } from "@shared/live/resource";
import { account } from "@shared/session";

export const myPlan = new Resource(() => unwrap(api.GET("/v1/me/duty-plan")), ["roster"]);

/** Shows what a write has made of the plan at once, on the switch too. */
export async function adopt(call: Parameters<typeof unwrap<Plan>>[0]): Promise<void> {
  const plan = await unwrap(call);
  const duty = { duty: plan.now, on_duty: isOn(plan.now.level) };
  myPlan.amend(() => plan);
  account.amend((known) => ({ ...known, member: { ...known.member, ...duty } }));
}
