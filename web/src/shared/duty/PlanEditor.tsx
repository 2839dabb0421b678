import type { ComponentChildren } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { Problem } from "../api/problem";
import { Form } from "../forms/Form";
import { guardUnsaved } from "../forms/unsaved";
import { me } from "../session";
import { Notice } from "../ui/Notice";
import {
  byKeys,
  checked,
  type Draft,
  draftOf,
  newAbsence,
  newHours,
  newShift,
  PRESETS,
} from "./draft";
import { DatedEntry, HoursEntry } from "./entries";
import type { Plan, PlanIn } from "./model";
import { t } from "./text";
import "./plan.css";

type List = "patterns" | "shifts" | "absences";

const MOST: Record<List, number> = { patterns: 21, shifts: 100, absences: 30 };

interface Props {
  /** As it stands on the server. A later one never replaces what is being typed. */
  plan: Plan;
  save: (plan: PlanIn) => Promise<unknown>;
  onClose: () => void;
}

export function PlanEditor({ plan, save, onClose }: Props) {
  const [draft, setDraft] = useState(() => draftOf(plan));
  const [isEdited, setEdited] = useState(false);
  const [isSaving, setSaving] = useState(false);
  const [focus, setFocus] = useState<{ on: string }>();
  const frame = useRef<HTMLDivElement>(null);
  useEffect(() => (isEdited ? guardUnsaved() : undefined), [isEdited]);
  useLayoutEffect(() => {
    if (focus) frame.current?.querySelector<HTMLElement>(focus.on)?.focus();
  }, [focus]);

  function edit(change: Partial<Draft>) {
    setDraft((known) => ({ ...known, ...change }));
    setEdited(true);
  }

  function add<Name extends List>(list: Name, entry: Draft[Name][number]) {
    edit({ [list]: [...draft[list], entry] });
    setFocus({ on: `[data-field="${entry.key}"] :is(button, input)` });
  }

  function addHours(preset: keyof typeof PRESETS) {
    // Hours would mean nothing to someone who is on duty at all other times too.
    if (!draft.patterns.length) edit({ otherwise_on_duty: false });
    add("patterns", newHours(PRESETS[preset]));
  }

  const handling = (list: List, index: number) => ({
    name: t(`plan.${list}.one`, { number: index + 1 }),
    onChange: (change: object) =>
      edit({ [list]: draft[list].map((it, at) => (at === index ? { ...it, ...change } : it)) }),
    onRemove: () => {
      edit({ [list]: draft[list].filter((_, at) => at !== index) });
      setFocus({ on: `[data-field="${list}"] > .row button` });
    },
  });

  async function submit() {
    const body = checked(draft);
    setSaving(true);
    try {
      await save(body);
    } catch (error) {
      setSaving(false);
      throw byKeys(Problem.from(error), draft);
    }
    onClose();
  }

  const adder = (list: List, label: string, action: () => void) => (
    <button key={label} type="button" disabled={draft[list].length >= MOST[list]} onClick={action}>
      <span aria-hidden="true">+</span> {label}
    </button>
  );
  const isNeverOn = !draft.otherwise_on_duty && !draft.patterns.length && !draft.shifts.length;

  return (
    <div ref={frame} class="duty-plan">
      <Form submit={t("plan.save")} onSubmit={submit} onCancel={onClose}>
        <p class="muted">
          {t("plan.levels")} {t("plan.zone", { zone: me().organisation.time_zone })}
        </p>
        <Part list="patterns">
          {draft.patterns.map((entry, index) => (
            <HoursEntry key={entry.key} entry={entry} {...handling("patterns", index)} />
          ))}
          <div class="row">
            {(Object.keys(PRESETS) as (keyof typeof PRESETS)[]).map((preset) =>
              adder("patterns", t(`preset.${preset}`), () => addHours(preset)),
            )}
          </div>
          <label class="row plan-otherwise">
            {t("plan.otherwise")}
            <select
              value={draft.otherwise_on_duty ? "on" : "off"}
              onChange={(event) => edit({ otherwise_on_duty: event.currentTarget.value === "on" })}
            >
              <option value="off">{t("duty.off")}</option>
              <option value="on">{t("duty.on")}</option>
            </select>
          </label>
        </Part>
        <Part list="shifts">
          {draft.shifts.map((entry, index) => (
            <DatedEntry key={entry.key} entry={entry} {...handling("shifts", index)} />
          ))}
          <div class="row">
            {adder("shifts", t("plan.addShift"), () => add("shifts", newShift()))}
          </div>
        </Part>
        <Part list="absences">
          {draft.absences.map((entry, index) => (
            <DatedEntry key={entry.key} entry={entry} {...handling("absences", index)} />
          ))}
          <div class="row">
            {adder("absences", t("plan.addAbsence"), () => add("absences", newAbsence()))}
          </div>
        </Part>
        {isNeverOn && <Notice tone="warning">{t("plan.neverOn")}</Notice>}
        {plan.revision > draft.revision && !isSaving && (
          <Notice tone="warning">
            <span>{t("plan.changed")}</span>
            <button type="button" onClick={() => setDraft(draftOf(plan))}>
              {t("plan.reload")}
            </button>
          </Notice>
        )}
      </Form>
    </div>
  );
}

function Part({ list, children }: { list: List; children: ComponentChildren }) {
  const title = t(`plan.${list}`);
  return (
    <div class="stack tight" data-field={list} data-label={title}>
      <div>
        <h3>{title}</h3>
        <p class="muted">{t(`plan.${list}.hint`)}</p>
      </div>
      {children}
    </div>
  );
}
