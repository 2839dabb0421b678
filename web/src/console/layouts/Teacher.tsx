import type { Sample, TaughtLayout } from "@shared/api/types";
import { Select } from "@shared/forms/fields";
import { Dialog } from "@shared/ui/Dialog";
import { Empty, Notice } from "@shared/ui/Notice";
import { useState } from "preact/hooks";
import { byId, namedOptions, type Roster } from "../data";
import { layoutName } from "../sources/layoutName";
import { settingsOf, trialOf } from "./draft";
import { FinePoints } from "./FinePoints";
import { Marking } from "./Marking";
import { fromSample, type Marked, toSample } from "./marks";
import { NO_SOURCE, SaveLayout } from "./SaveLayout";
import { describe, TrialProblem, TrialView } from "./TrialView";
import { TryAnother } from "./TryAnother";
import { t } from "./text";
import { type Outcome, useTrial } from "./useTrial";

export type Teaching = Pick<Roster, "layouts" | "sources" | "units">;

interface Props {
  roster: Teaching;
  saved?: TaughtLayout;
  sample?: Sample | null;
  sourceId?: string;
}

export function Teacher({ roster: { layouts, sources, units }, saved, ...given }: Props) {
  const [first] = useState(() => fromSample(given.sample ?? { text: "" }));
  const [marked, setMarked] = useState(first);
  const [settings, setSettings] = useState(() => settingsOf(saved));
  const [sourceId, setSourceId] = useState(given.sourceId);
  const [isSaving, setSaving] = useState(false);
  const source = sources.find(({ id }) => id === sourceId);
  const defaultUnit = byId(units).get(source?.default_unit_id ?? "")?.callsign;

  const body = trialOf(marked, settings, saved?.definition, marked !== first);
  const outcome = useTrial(marked.text.trim() ? { ...body, source_id: source?.id } : undefined);
  const { trial, problem, isPending } = outcome;
  const definition = trial?.definition ?? undefined;
  const sample = settings.pattern.trim() ? body.sample : toSample(marked);

  return (
    <div class="teacher">
      <div class="stack">
        <Marking marked={marked} onChange={setMarked} />
        <FinePoints settings={settings} onChange={setSettings} />
      </div>
      <div class="stack">
        <section class="card stack" aria-labelledby="trial" aria-busy={isPending}>
          <h2 id="trial">{t("trial")}</h2>
          {sources.length > 0 && (
            <Select
              name="source"
              label={t("trial.source")}
              options={[{ value: NO_SOURCE, label: t("trial.noSource") }, ...namedOptions(sources)]}
              initial={source?.id ?? NO_SOURCE}
              onChange={setSourceId}
            />
          )}
          <Guidance outcome={outcome} marked={marked} hasMethod={!!settings.method} />
          {definition && !trial?.reading.address && (
            <Notice tone="warning">{t("guide.address")}</Notice>
          )}
          {trial && !definition && (
            <p class="muted">
              {trial.reading.layout
                ? t("trial.automatic", { layout: layoutName(trial.reading.layout, layouts) })
                : t("trial.noLayout")}
            </p>
          )}
          {trial && <TrialView trial={trial} defaultUnit={defaultUnit} />}
          {!trial && !problem && <Empty>{t(isPending ? "loading" : "trial.empty")}</Empty>}
          <div class="row">
            <button
              type="button"
              class="primary"
              disabled={!definition || isPending}
              onClick={() => setSaving(true)}
            >
              {t("saving")}
            </button>
            <a href="#/layouts">{t("trial.leave")}</a>
          </div>
        </section>
        <TryAnother definition={definition} sourceId={source?.id} defaultUnit={defaultUnit} />
      </div>
      {isSaving && definition && (
        <Dialog title={t("saving")} onClose={() => setSaving(false)}>
          <SaveLayout
            {...{ definition, sample, saved, sources }}
            sourceId={source?.id}
            onCancel={() => setSaving(false)}
          />
        </Dialog>
      )}
    </div>
  );
}

interface GuidanceProps {
  outcome: Outcome;
  marked: Marked;
  hasMethod: boolean;
}

/** Marks that are refused are only unfinished, so this says what to do next. */
function Guidance({ outcome: { trial, problem }, marked: { marks }, hasMethod }: GuidanceProps) {
  if (problem && problem.fields[0]?.field !== "marks") return <TrialProblem problem={problem} />;
  if (trial?.definition) {
    return trial.reading.layout === "draft" && trial.reading.understood ? (
      <Notice tone="good">{describe(trial.definition)}</Notice>
    ) : (
      <Notice tone="warning">{t("another.strays")}</Notice>
    );
  }
  if (!trial && !problem) return null;
  if (!marks.some(({ part }) => part === "summary" || part === "code")) {
    return <Notice>{t("guide.summary")}</Notice>;
  }
  if (!marks.some(({ field }) => field === "text")) return <Notice>{t("guide.text")}</Notice>;
  if (!problem) return <Notice>{t("guide.working")}</Notice>;
  return <Notice>{t(hasMethod ? "guide.method" : "guide.whole")}</Notice>;
}
