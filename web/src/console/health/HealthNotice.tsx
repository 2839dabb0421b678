import type { Status } from "@shared/api/types";
import { Notice } from "@shared/ui/Notice";
import { t } from "../text";
import { heartbeatOf, silentSourcesOf } from "./assessment";
import { failingProviders } from "./readiness";

export function HealthNotice({ status }: { status: Status }) {
  const heartbeat = heartbeatOf(status.vitals);
  const [silent, failed] = [silentSourcesOf(status), status.failed_jobs.length];
  const failing = failingProviders(status);
  const troubles = [
    heartbeat === "missing" && t("status.heartbeatMissing"),
    status.vitals.jobs_are_stuck && t("status.stuck"),
    failing && t("status.providersFailing", { names: failing }),
    silent && t("status.silent", { names: silent }),
    failed && t("status.failedJobs", { count: failed }),
  ].filter(Boolean);
  const link = <a href="#/health">{t("status.toHealth")}</a>;
  if (troubles.length) {
    return (
      <Notice tone="danger">
        <strong>{troubles.join(" ")}</strong>
        {link}
      </Notice>
    );
  }
  if (heartbeat !== "awaited") return null;
  return (
    <Notice>
      <span>{t("status.heartbeatAwaited")}</span>
      {link}
    </Notice>
  );
}
