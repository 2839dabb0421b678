import { api, unwrap } from "@shared/api/client";
import { useResource } from "@shared/live/resource";
import { Loaded } from "@shared/ui/Loaded";
import { Empty, Notice } from "@shared/ui/Notice";
import type { ComponentChildren } from "preact";
import { useEffect } from "preact/hooks";
import { Choices } from "./Choices";
import { choice, type Query, queryOf } from "./choice";
import { Exports } from "./Exports";
import { Figures } from "./Figures";
import { IncidentReport } from "./IncidentReport";
import { amount, patiently, type Report } from "./model";
import { SharedFigures } from "./SharedFigures";
import { t } from "./text";
import "./reports.css";

// A long count is looked at less often, since each look reads all that has been counted.
const pauseMs = ({ waiting }: Report) => Math.min(1000 + waiting, 10_000);

export function Reports({ id }: { id?: string }) {
  return id ? <IncidentReport id={id} /> : <Overview />;
}

function Overview() {
  const sharing = useResource(() => unwrap(api.GET("/v1/reports/sharing")), []).data.value;
  const query = queryOf(choice.value);
  return (
    <div class="stack reports">
      <Choices sharers={sharing?.sharers} />
      {query ? (
        <Answer query={query}>
          {sharing?.others.length ? <SharedFigures sharing={sharing} /> : null}
        </Answer>
      ) : (
        <Notice tone="warning">{t("period.wrong")}</Notice>
      )}
    </div>
  );
}

function Answer({ query, children }: { query: Query; children: ComponentChildren }) {
  const resource = useResource(
    () => unwrap(api.GET("/v1/reports", { params: { query }, fetch: patiently })),
    [],
    JSON.stringify(query),
  );
  const latest = resource.data.value;
  useEffect(() => {
    if (!latest?.waiting) return;
    const timer = setTimeout(() => resource.refresh(), pauseMs(latest));
    return () => clearTimeout(timer);
  }, [latest]);

  return (
    <>
      <Loaded resource={resource}>
        {(report) => (
          <>
            {report.waiting > 0 && <Progress report={report} />}
            {report.still_open > 0 && (
              <Notice>{t("stillOpen", { count: report.still_open })}</Notice>
            )}
            {report.total.callouts > 0 && <Figures report={report} />}
            {report.total.callouts + report.waiting === 0 && <Empty>{t("nothing")}</Empty>}
          </>
        )}
      </Loaded>
      <div class="report-grid">
        {latest && <Exports query={query} isCounting={latest.waiting > 0} />}
        {children}
      </div>
    </>
  );
}

function Progress({ report: { read, waiting } }: { report: Report }) {
  return (
    <Notice tone="warning">
      <span>{t("counting", { read: amount(read), all: amount(read + waiting) })}</span>
      <progress aria-label={t("counting.progress")} value={read} max={read + waiting} />
    </Notice>
  );
}
