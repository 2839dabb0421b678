import { api, unwrap } from "@shared/api/client";
import type { Status } from "@shared/api/types";
import { dateAndTime } from "@shared/text/time";
import { Notice } from "@shared/ui/Notice";
import { useAction } from "@shared/ui/useAction";
import { status } from "./data";
import { t } from "./text";

/** Stands on every page, so that nobody believes in a channel that sends nothing. */
export function StatusNotices() {
  if (!status.data.value) return null;
  const { providers, failed_jobs } = status.data.value;
  const namesOf = (wanted: string) =>
    providers
      .filter(({ readiness }) => readiness === wanted)
      .map(({ name }) => t(`provider.${name}`))
      .join(", ");
  const [missing, standIns] = [namesOf("not_set_up"), namesOf("stand_in")];
  const canSendNothing = providers.every(({ readiness }) => readiness === "not_set_up");
  return (
    <>
      {missing && (
        <Notice tone={canSendNothing ? "danger" : "warning"}>
          {t("status.notSetUp", { names: missing })} {canSendNothing && t("status.nothingSent")}
        </Notice>
      )}
      {standIns && <Notice tone="warning">{t("status.standIns", { names: standIns })}</Notice>}
      {failed_jobs.length > 0 && <FailedJobs jobs={failed_jobs} />}
    </>
  );
}

function FailedJobs({ jobs }: { jobs: Status["failed_jobs"] }) {
  const { run, failure } = useAction();
  const retry = (id: string) =>
    unwrap(api.POST("/v1/failed-jobs/{job_id}/retry", { params: { path: { job_id: id } } }));
  return (
    <Notice tone="danger">
      <details class="failed-jobs" open={jobs.length <= 3}>
        <summary>{t("status.failedJobs", { count: jobs.length })}</summary>
        {jobs.map((job) => (
          <p key={job.id} class="spread">
            <span>
              {t.orElse(`job.${job.task_kind}`, job.task_kind)}, {dateAndTime(job.created_at)}:{" "}
              {job.last_error}
            </span>
            <button type="button" class="small" onClick={() => run(() => retry(job.id))}>
              {t("tryAgain")}
            </button>
          </p>
        ))}
        {failure}
      </details>
    </Notice>
  );
}
