import type { Problem } from "@shared/api/problem";
import { explain } from "@shared/text";
import { Question } from "@shared/ui/Dialog";
import { Notice } from "@shared/ui/Notice";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { discard, isUnsaved, outcome, save } from "./editing";
import type { Draft } from "./model";
import { describe, reveal } from "./sections";
import { t } from "./text";

export function SaveBar({ draft }: { draft: Draft }) {
  const [isAsking, setAsking] = useState(false);
  const last = outcome.value;
  return (
    <div class="save-bar stack tight">
      {last?.is === "refused" && <Refusal problem={last.problem} draft={draft} />}
      {last?.is === "merged" && (
        <Notice tone="warning">
          {t("merged")}{" "}
          {last.clashes.length > 0 &&
            t("merged.clashes", {
              names: last.clashes.map((path) => describe(draft, path)).join("; "),
            })}
        </Notice>
      )}
      <div class="row">
        <button
          type="button"
          class="primary"
          aria-disabled={!isUnsaved.value || last?.is === "sending"}
          onClick={() => isUnsaved.value && save()}
        >
          {t("saveHandbook")}
        </button>
        {isUnsaved.value && (
          <button type="button" onClick={() => setAsking(true)}>
            {t("discard")}
          </button>
        )}
        <p role="status" class={isUnsaved.value ? "field-warning" : "muted"}>
          {isUnsaved.value ? t("unsaved") : last?.is === "saved" && t("saved")}
        </p>
      </div>
      {isAsking && (
        <Question
          title={t("discard")}
          yes={t("discard")}
          action={async () => discard()}
          onClose={() => setAsking(false)}
        >
          {t("discard.effect")}
        </Question>
      )}
    </div>
  );
}

function Refusal({ problem, draft }: { problem: Problem; draft: Draft }) {
  const summary = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => summary.current?.focus(), [problem]);
  return (
    <div ref={summary} class="error-summary" role="alert" tabIndex={-1}>
      <strong>{t("form.problem")}</strong>
      {problem.fields.length === 0 && <p>{explain(problem)}</p>}
      {problem.fields.map(({ field, message }) => (
        <button key={field} type="button" class="link" onClick={() => reveal(draft, field)}>
          {describe(draft, field.split("."))}: {message}
        </button>
      ))}
    </div>
  );
}
