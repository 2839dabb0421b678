import { api, unwrap } from "@shared/api/client";
import type { FailedJob } from "@shared/api/types";
import { dateAndTime } from "@shared/text/time";
import { useAction } from "@shared/ui/useAction";
import { t } from "../text";
import { Table } from "../ui/Table";
import { Section } from "./parts";

type Target = { params: { path: { job_id: string } } };

const ACTIONS = {
  retry: (job: Target) => unwrap(api.POST("/v1/failed-jobs/{job_id}/retry", job)),
  discard: (job: Target) => unwrap(api.DELETE("/v1/failed-jobs/{job_id}", job)),
};

const workOf = ({ task_kind }: FailedJob) => t.orElse(`job.${task_kind}`, task_kind);

/** The API gives a provider's failure among other words, the name of an exception, or a phrase. */
function causeOf({ last_error }: FailedJob): string {
  if (/^[A-Z]\w+$/.test(last_error)) return t("failedJob.ownFault");
  const failures = last_error.split(" ").map((word) => t.orElse(`failure.${word}`, ""));
  return failures.find(Boolean) ?? t("failedJob.otherCause");
}

export function FailedJobs({ jobs }: { jobs: FailedJob[] }) {
  const { run, failure } = useAction();
  const button = (job: FailedJob, action: keyof typeof ACTIONS) => (
    <button
      type="button"
      class="small"
      aria-label={`${t(`failedJob.${action}`)}: ${workOf(job)}`}
      onClick={() => run(() => ACTIONS[action]({ params: { path: { job_id: job.id } } }))}
    >
      {t(`failedJob.${action}`)}
    </button>
  );
  if (jobs.length === 0) return null;
  return (
    <Section title={t("failedJobs")}>
      <p class="advice danger">{t("failedJobs.advice")}</p>
      {failure}
      <Table
        label={t("failedJobs")}
        rows={jobs}
        columns={[
          { title: t("failedJob.work"), cell: (job) => <strong>{workOf(job)}</strong> },
          { title: t("time"), cell: (job) => dateAndTime(job.created_at) },
          {
            title: t("failedJob.cause"),
            cell: (job) => (
              <>
                <p class="cause">{causeOf(job)}</p>
                <small class="muted" lang="en">
                  {job.last_error}
                </small>
              </>
            ),
          },
          {
            title: t("actions"),
            cell: (job) => (
              <>
                {button(job, "retry")} {button(job, "discard")}
              </>
            ),
          },
        ]}
      />
    </Section>
  );
}
