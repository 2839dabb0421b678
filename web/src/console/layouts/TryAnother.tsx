import type { Definition } from "@shared/api/types";
import { TextArea, TextField } from "@shared/forms/fields";
import { useState } from "preact/hooks";
import { TrialProblem, TrialView } from "./TrialView";
import { t } from "./text";
import { useTrial } from "./useTrial";

interface Props {
  definition?: Definition;
  sourceId?: string;
  defaultUnit?: string;
}

export function TryAnother({ definition, sourceId, defaultUnit }: Props) {
  const [subject, setSubject] = useState("");
  const [text, setText] = useState("");
  const body = { sample: { subject, text }, definition, source_id: sourceId };
  const { trial, problem, isPending } = useTrial(definition && text.trim() ? body : undefined);
  const follows = trial?.reading.layout === "draft" && trial.reading.understood;
  return (
    <details class="card">
      <summary>{t("another")}</summary>
      <div class="stack" aria-busy={isPending}>
        <p class="muted">{t(definition ? "another.hint" : "another.needsDraft")}</p>
        <TextField name="subject" label={t("another.subject")} onInput={setSubject} />
        <TextArea name="text" label={t("another.text")} rows={6} onInput={setText} />
        {problem && <TrialProblem problem={problem} />}
        {trial && !problem && (
          <>
            <p role="status">
              <strong>{follows ? `✓ ${t("another.follows")}` : `✕ ${t("another.strays")}`}</strong>
            </p>
            <TrialView trial={trial} defaultUnit={defaultUnit} />
          </>
        )}
      </div>
    </details>
  );
}
