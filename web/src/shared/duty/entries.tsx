/** The rows of a plan. */

import type { ComponentChildren } from "preact";
import { useContext } from "preact/hooks";
import { FormProblem } from "../forms/Form";
import { type Dated, type Hours, LEVELS, type Level, WEEKDAYS } from "./draft";
import { weekdayName } from "./localTime";
import { t } from "./text";

interface Props<Entry> {
  entry: Entry;
  name: string;
  onChange: (change: Partial<Entry>) => void;
  onRemove: () => void;
}

interface FrameProps extends Omit<Props<Hours | Dated>, "onChange"> {
  remark?: string;
  onLevel: (level: Level) => void;
  children: ComponentChildren;
}

function Frame({ entry, name, remark, onLevel, onRemove, children }: FrameProps) {
  const error = useContext(FormProblem)?.fields.find(({ field }) => field === entry.key);
  return (
    <fieldset class="plan-entry" aria-label={name} data-field={entry.key} data-label={name}>
      {children}
      {entry.level && (
        <label>
          {t("plan.level")}
          <select
            value={entry.level}
            onChange={(event) => onLevel(event.currentTarget.value as Level)}
          >
            {LEVELS.map((level) => (
              <option key={level} value={level}>
                {t(`duty.${level}`)}
              </option>
            ))}
          </select>
        </label>
      )}
      <button type="button" aria-label={`${t("plan.remove")}: ${name}`} onClick={onRemove}>
        {t("plan.remove")}
      </button>
      <p class={`plan-remark ${error ? "field-error" : "muted"}`} aria-live="polite">
        {error?.message ?? remark}
      </p>
    </fieldset>
  );
}

interface EndsProps {
  entry: Hours | Dated;
  onChange: (change: { starts?: string; ends?: string }) => void;
}

function Ends({ entry, onChange }: EndsProps) {
  const isWeekly = "weekdays" in entry;
  const side = (name: "starts" | "ends") => {
    const typing = {
      value: entry[name],
      onInput: (event: { currentTarget: { value: string } }) =>
        onChange({ [name]: event.currentTarget.value }),
    };
    return isWeekly ? (
      <label>
        {t(`plan.${name}`)}
        <input {...typing} type="time" />
      </label>
    ) : (
      <label class="plan-wide">
        {t(`plan.${name}`)}
        <input {...typing} type="datetime-local" max="2199-12-31T23:59" />
      </label>
    );
  };
  return (
    <>
      {side("starts")}
      {side("ends")}
    </>
  );
}

/** Spells out hours that run past midnight, for the first of their days. */
function remarkOn({ weekdays: [first], starts, ends, extra_days }: Hours): string | undefined {
  if (!first || !starts || !ends) return undefined;
  const daysLong = extra_days + Number(ends <= starts);
  if (!daysLong) return undefined;
  if (daysLong === 1 && starts === "00:00" && ends === "00:00") return t("plan.wholeDays");
  const [from, until] = [first, first + daysLong].map((day) => weekdayName(day, "long"));
  return t("plan.overnight", { from: `${from} ${starts}`, until: `${until} ${ends}` });
}

export function HoursEntry({ onChange, ...frame }: Props<Hours>) {
  const { weekdays } = frame.entry;
  const toggle = (toggled: number) =>
    onChange({ weekdays: WEEKDAYS.filter((day) => weekdays.includes(day) !== (day === toggled)) });
  return (
    <Frame {...frame} remark={remarkOn(frame.entry)} onLevel={(level) => onChange({ level })}>
      <div class="plan-days">
        {WEEKDAYS.map((day) => (
          <button
            key={day}
            type="button"
            title={weekdayName(day, "long")}
            aria-pressed={weekdays.includes(day)}
            onClick={() => toggle(day)}
          >
            {weekdayName(day)}
          </button>
        ))}
      </div>
      <Ends entry={frame.entry} onChange={onChange} />
    </Frame>
  );
}

export function DatedEntry({ onChange, ...frame }: Props<Dated>) {
  return (
    <Frame {...frame} onLevel={(level) => onChange({ level })}>
      <Ends entry={frame.entry} onChange={onChange} />
      <label class="plan-wide">
        {t("plan.note")}
        <input
          maxLength={80}
          value={frame.entry.note ?? ""}
          onInput={(event) => onChange({ note: event.currentTarget.value })}
        />
      </label>
    </Frame>
  );
}
