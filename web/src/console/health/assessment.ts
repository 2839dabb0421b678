/** What the facts mean. The page and the standing notice judge by the same rules. */

import type { ChannelFigures, Health, Status, Vitals } from "@shared/api/types";
import type { Tone } from "@shared/ui/Notice";
import { t } from "../text";
import {
  canSendNothing,
  failingProviders,
  hasNoWorkingProvider,
  providersThatAre,
} from "./readiness";

// Where the CloudWatch alarms draw the same line.
const SLOW_MS = 10_000;

export const isSlow = (milliseconds: number | null) => (milliseconds ?? 0) > SLOW_MS;

export const hasFailed = ({ failed }: ChannelFigures) => failed > 0;

export function heartbeatOf({ heartbeat_is_alive, heartbeat_is_awaited }: Vitals) {
  if (heartbeat_is_alive) return "alive";
  return heartbeat_is_awaited ? "awaited" : "missing";
}

export const silentSourcesOf = ({ watched_sources }: Status) =>
  watched_sources
    .filter(({ is_silent }) => is_silent)
    .map(({ name }) => name)
    .join(", ");

export interface Verdict {
  tone: Tone;
  text: string;
}

/** The gravest thing that is true. */
export function verdictOf(status: Status, health: Health): Verdict {
  const { vitals } = status;
  const heartbeat = heartbeatOf(vitals);
  const silent = silentSourcesOf(status);
  const failing = failingProviders(status);
  const missing = providersThatAre("not_set_up", status);
  const times = health.channels.map((each) => each.slowest_milliseconds);
  const gravestFirst: [unknown, Tone, string][] = [
    [canSendNothing(status), "danger", t("verdict.nothingSetUp")],
    [hasNoWorkingProvider(status), "danger", t("verdict.allProvidersFailing")],
    [vitals.jobs_are_stuck, "danger", t("verdict.stuck")],
    [heartbeat === "missing", "danger", t("verdict.noHeartbeat")],
    [failing, "danger", t("verdict.providersFailing", { names: failing })],
    [silent, "danger", t("verdict.silent", { names: silent })],
    [health.dead_letters, "danger", t("verdict.deadLetters")],
    [status.failed_jobs.length, "danger", t("verdict.failedJobs")],
    [providersThatAre("stand_in", status), "warning", t("verdict.standIns")],
    [health.channels.some(hasFailed), "warning", t("verdict.failedDeliveries")],
    [heartbeat === "awaited", "plain", t("verdict.awaited")],
    [health.unanswered.length, "warning", t("verdict.unanswered")],
    [health.faults, "warning", t("verdict.faults")],
    [[...times, vitals.urgent_wait_milliseconds].some(isSlow), "warning", t("verdict.slow")],
    [missing, "warning", t("verdict.notSetUp", { names: missing })],
    [!health.channels.some(({ sent }) => sent), "good", t("verdict.untried")],
  ];
  const found = gravestFirst.find(([isTrue]) => isTrue);
  return found ? { tone: found[1], text: found[2] } : { tone: "good", text: t("verdict.well") };
}
