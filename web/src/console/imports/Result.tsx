import { Notice } from "@shared/ui/Notice";
import { notesOf, RowProblems } from "./Findings";
import type { Kind } from "./model";
import { Counts, Words } from "./parts";
import { figure, t } from "./text";
import type { Report } from "./useImport";

const ONWARD: Record<Kind, string> = {
  members: "#/members",
  stations: "#/stations",
  water: "#/map/water",
  jurisdictions: "#/map/areas",
  streets: "#/map/streets",
};

export function Result({ report }: { report: Report }) {
  const { upload } = report;
  const { kind, state, cause, written, to_write } = upload;
  const isDone = state === "done";
  const notes = isDone ? notesOf(report) : [];
  const extent = t(written ? "result.partly" : "result.nothing", {
    done: figure(written),
    total: figure(to_write),
  });
  return (
    <>
      <section class="card stack">
        {isDone && <Notice tone="good">{t("result.done")}</Notice>}
        {isDone && <Counts upload={upload} />}
        {state === "failed" && (
          <Notice tone="danger">
            <p>
              {cause && <Words finding={cause} />} {extent}
            </p>
          </Notice>
        )}
        {state === "cancelled" && (
          <Notice>
            {t("result.cancelled")} {extent}
          </Notice>
        )}
        {notes.map((note) => (
          <p key={note.message} class="muted">
            <Words finding={note} />
          </p>
        ))}
        {isDone && kind === "members" && <p>{t("result.invite")}</p>}
        <div class="row">
          {(isDone || written > 0) && (
            <a class="button primary" href={ONWARD[kind]}>
              {t(`onward.${kind}`)}
            </a>
          )}
          <a class="button" href={`#/import/${kind}`}>
            {t("result.another")}
          </a>
        </div>
      </section>
      {state !== "cancelled" && upload.finding_count > notes.length && (
        <RowProblems report={report} />
      )}
    </>
  );
}
