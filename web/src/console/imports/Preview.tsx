import { api, unwrap } from "@shared/api/client";
import { Notice, type Tone } from "@shared/ui/Notice";
import { useAction } from "@shared/ui/useAction";
import { focusControlFor } from "./doubts";
import { notesOf, RowProblems, ToProblems } from "./Findings";
import { atImport, type Finding, type Import } from "./model";
import { Counts, Failure, Words } from "./parts";
import { Reading } from "./Reading";
import { Sample } from "./Sample";
import { figure, t } from "./text";
import { useChoices } from "./useChoices";
import type { Report } from "./useImport";

interface Props {
  upload: Import;
  /** The latest finished reading, which is older than `upload` while another is under way. */
  report: Report;
  show: (upload: Import) => void;
}

export function Preview({ upload, report, show }: Props) {
  const { choices, choose, isStale, problem } = useChoices(upload, show);
  const { run, failure } = useAction("roster");
  const read = report.upload;
  const notes = notesOf(report);
  const count = read.tally.created + read.tally.updated;

  function confirm() {
    if (isStale) return;
    void run(async () =>
      show(await unwrap(api.POST("/v1/imports/{import_id}/confirm", atImport(upload.id)))),
    );
  }

  return (
    <>
      <section class="card stack">
        {read.cause ? (
          <Doubt finding={read.cause} upload={read} tone="danger" />
        ) : (
          <Counts upload={read} />
        )}
        {notes.map((note) => (
          <Doubt key={note.message} finding={note} upload={read} tone="warning" />
        ))}
        {failure}
        {problem && <Failure problem={problem} retry={() => choose({})} />}
        <div class="row">
          {!read.cause && (
            <button type="button" class="primary" aria-disabled={isStale} onClick={confirm}>
              {count ? t(`confirm.${upload.kind}`, { count: figure(count) }) : t("confirm.nothing")}
            </button>
          )}
          {read.cause && !read.cause.choice && (
            <a class="button" href={`#/import/${upload.kind}`}>
              {t("result.another")}
            </a>
          )}
          <ToProblems report={report} />
          <p class="muted" role="status">
            {t(isStale && !problem ? "preview.again" : verdictOn(read))}
          </p>
        </div>
      </section>
      <Reading
        upload={read}
        doubts={read.cause ? [read.cause, ...notes] : notes}
        choices={choices}
        choose={choose}
      />
      {!read.cause && <Sample upload={read} />}
      {(!read.cause || read.finding_count > notes.length) && (
        <RowProblems key={JSON.stringify(read.choices)} report={report} />
      )}
    </>
  );
}

function verdictOn({ cause, tally }: Import) {
  if (cause) return cause.choice ? "preview.settle" : "preview.mend";
  return tally.created + tally.updated ? "preview.ready" : "preview.same";
}

function Doubt({ finding, upload, tone }: { finding: Finding; upload: Import; tone: Tone }) {
  return (
    <Notice tone={tone}>
      <Words finding={finding} />
      {finding.choice && (
        <button type="button" class="small" onClick={() => focusControlFor(finding, upload)}>
          {t(`settle.${finding.choice}`)}
        </button>
      )}
    </Notice>
  );
}
