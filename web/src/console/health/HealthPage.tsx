import { api, unwrap } from "@shared/api/client";
import { useResource } from "@shared/live/resource";
import { Loaded } from "@shared/ui/Loaded";
import { status } from "../data";
import { t } from "../text";
import { type Verdict, verdictOf } from "./assessment";
import { Deliveries } from "./Deliveries";
import { FailedJobs } from "./FailedJobs";
import { Machinery } from "./Machinery";
import { Providers } from "./Providers";
import { MARKS } from "./parts";
import { Unanswered } from "./Unanswered";
import { WatchedSources } from "./WatchedSources";

export function HealthPage() {
  // The report reads up to 100 callouts, so it follows the half-minute poll and not each answer.
  const report = useResource(() => unwrap(api.GET("/v1/health")), []);
  const [current, health] = [status.data.value, report.data.value];
  // An old "yes" must not outlive the server that gave it.
  const verdict: Verdict | undefined =
    status.problem.value || report.problem.value
      ? { tone: "danger", text: t("verdict.unknown") }
      : current && health && verdictOf(current, health);
  return (
    <div class="stack health">
      {verdict && <Answer {...verdict} />}
      <Loaded resource={status}>
        {({ failed_jobs, vitals, providers, extra_providers, watched_sources }) => (
          <>
            <FailedJobs jobs={failed_jobs} />
            <div class="health-columns">
              <div class="stack">
                <Machinery vitals={vitals} health={health} />
                <Providers providers={[...providers, ...extra_providers]} />
              </div>
              <div class="stack">
                <WatchedSources watches={watched_sources} />
                <Loaded resource={report}>
                  {(loaded) => (
                    <>
                      <Deliveries health={loaded} />
                      <Unanswered unanswered={loaded.unanswered} />
                    </>
                  )}
                </Loaded>
              </div>
            </div>
          </>
        )}
      </Loaded>
    </div>
  );
}

function Answer({ tone, text }: Verdict) {
  return (
    <section class={`notice verdict ${tone}`} aria-label={t("health.question")}>
      <h2>{t("health.question")}</h2>
      <p role="status">
        <span aria-hidden="true">{MARKS[tone]}</span> {text}
      </p>
    </section>
  );
}
