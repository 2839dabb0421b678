import { Problem } from "@shared/api/problem";
import type { Listing } from "@shared/api/types";
import { Empty, Tag } from "@shared/ui/Notice";
import { useState } from "preact/hooks";
import { Table } from "../ui/Table";
import type { Finding } from "./model";
import { Failure, Words } from "./parts";
import { figure, t } from "./text";
import { fetchFindings, type Report } from "./useImport";

const HEADING_ID = "import-problems";

/** Findings about the whole file come first. They are shown apart, above the import button. */
export const notesOf = ({ firstFindings }: Report) =>
  firstFindings.items.filter(({ row }) => row === null);

const countByRow = (report: Report) => report.upload.finding_count - notesOf(report).length;

/** The problems lie a screen or two below the import button, where they could be missed. */
export function ToProblems({ report }: { report: Report }) {
  const count = countByRow(report);
  if (!count) return null;
  return (
    <button type="button" onClick={() => document.getElementById(HEADING_ID)?.focus()}>
      {t("problems.see", { count: figure(count) })}
    </button>
  );
}

export function RowProblems({ report }: { report: Report }) {
  const { upload, firstFindings } = report;
  const [laterPages, setLaterPages] = useState<Listing<Finding>[]>([]);
  const [problem, setProblem] = useState<Problem>();
  const first = { ...firstFindings, items: firstFindings.items.filter(({ row }) => row !== null) };
  const pages = [first, ...laterPages];
  const page = laterPages.at(-1) ?? first;
  const total = countByRow(report);
  const last = pages.reduce((sum, { items }) => sum + items.length, 0);

  async function next() {
    if (!page.next_cursor) return;
    try {
      setLaterPages([...laterPages, await fetchFindings(upload.id, page.next_cursor)]);
      setProblem(undefined);
    } catch (error) {
      setProblem(Problem.from(error));
    }
  }

  return (
    <section class="stack tight import-problems">
      <h3 id={HEADING_ID} tabIndex={-1} class="import-title">
        {t("problems")}
      </h3>
      {total === 0 && <Empty>{t("problems.none")}</Empty>}
      {total > first.items.length && (
        <div class="row">
          <button
            type="button"
            class="small"
            aria-disabled={!laterPages.length}
            onClick={() => setLaterPages(laterPages.slice(0, -1))}
          >
            {t("problems.previous")}
          </button>
          <button type="button" class="small" aria-disabled={!page.next_cursor} onClick={next}>
            {t("problems.next")}
          </button>
          <p class="muted" role="status">
            {page.items.length > 0 &&
              t("problems.range", {
                first: figure(last - page.items.length + 1),
                last: figure(last),
                total: figure(total),
              })}
          </p>
        </div>
      )}
      {problem && <Failure problem={problem} retry={next} />}
      {page.items.length > 0 && (
        <Table
          label={t("problems")}
          rows={page.items.map((finding, index) => ({ id: String(index), finding }))}
          columns={[
            { title: t("field.row"), cell: ({ finding }) => finding.row ?? t("file") },
            {
              title: t("problems.effect"),
              cell: ({ finding: { skipped } }) => (
                <Tag tone={skipped ? "danger" : "warning"}>
                  {t(skipped ? "problems.skipped" : "problems.warning")}
                </Tag>
              ),
            },
            { title: t("problems.what"), cell: ({ finding }) => <Words finding={finding} /> },
          ]}
        />
      )}
    </section>
  );
}
