import { api, items, unwrap } from "@shared/api/client";
import { useResource } from "@shared/live/resource";
import { ANSWERERS } from "@shared/session";
import type { DeskView } from "../desk/model";
import { type Step, Steps } from "../ui/Steps";
import { HelpAddress } from "./fields";
import { fetchCentre } from "./settings";
import { t } from "./text";

/** Nothing once a demand has come, which proves the way. */
async function fetchProgress() {
  if ((await items(api.GET("/v1/demands", { params: { query: { limit: 1 } } }))).length)
    return null;
  const [{ settings }, { sets }, members] = await Promise.all([
    fetchCentre(),
    unwrap(api.GET("/v1/jurisdictions")),
    items(api.GET("/v1/members")),
  ]);
  return {
    takesDemands: settings.takes_demands,
    hasBoundaries: sets.length > 0,
    hasAgents: members.some(({ roles }) => roles.some((role) => ANSWERERS.includes(role))),
  };
}

const step = (
  name: "boundaries" | "agents" | "available" | "help",
  href: string,
  isDone: boolean,
): Step => ({
  title: t(`start.${name}`),
  why: t(`start.${name}.why`),
  href,
  isDone,
});

export function CentreFirstRun({ view }: { view: DeskView }) {
  const progress = useResource(fetchProgress, ["roster"]).data.value;
  if (!progress) return null;
  const staffing = [
    step("agents", "#/members", progress.hasAgents),
    step(
      "available",
      view.me ? "#/desk" : "#/members",
      view.agents.some(({ wish }) => wish === "available"),
    ),
  ];
  const steps = progress.takesDemands
    ? [
        step("boundaries", "#/import/jurisdictions", progress.hasBoundaries),
        ...staffing,
        { ...step("help", "/help/", false), more: <HelpAddress /> },
      ]
    : staffing;
  return <Steps title={t("start")} steps={steps} />;
}
