import { useId } from "preact/hooks";
import { codesLeft, labelOf } from "./codes";
import { type Fact, type Facts, isSame } from "./model";
import { handbook } from "./overview";
import { choose, commit, whenLeft } from "./saving";
import type { Sheet } from "./sheet";
import { t } from "./text";

type Written = { [Name in Fact]: Facts[Name] extends string ? Name : never }[Fact];

const LONG_TEXTS: Partial<Record<Written, number>> = { access: 2000, notes: 8000 };
const LEVELS = [1, 2, 3, 4, 5];
const PRIORITIES = [3, 2, 1] as const;
const MOST_CODES_OFFERED = 6;

interface Props {
  sheet: Sheet;
}

interface TextProps extends Props {
  name: Written;
  label?: string;
  placeholder?: string;
  onEnter?: () => void;
}

export function TextFact({ sheet, name, label, placeholder, onEnter }: TextProps) {
  const id = useId();
  const value = sheet.facts.value[name];
  const known = sheet.incident.value?.facts[name];
  const common = {
    id,
    value,
    placeholder,
    maxLength: LONG_TEXTS[name] ?? 500,
    autocomplete: "off",
    onInput: ({ currentTarget }: { currentTarget: { value: string } }) =>
      sheet.type({ [name]: currentTarget.value }),
    onFocusOut: whenLeft(() => commit(sheet, name)),
  };

  function pressed(event: KeyboardEvent) {
    if (event.key !== "Enter" || event.isComposing) return;
    event.preventDefault();
    commit(sheet, name);
    onEnter?.();
  }

  return (
    <div class={`sheet-field of-${name} ${value ? "filled" : ""}`}>
      <label for={id}>{label ?? t(`fact.${name}`)}</label>
      {name in LONG_TEXTS ? (
        <textarea rows={1} {...common} />
      ) : (
        <input type="text" {...common} onKeyDown={pressed} />
      )}
      {known !== undefined && !isSame(known, value) && <small>{t("unsaved")}</small>}
    </div>
  );
}

export function Summary({ sheet }: Props) {
  const codes = handbook.data.value?.codes;
  if (codes?.length === 0) return null;
  const code = codes?.find((each) => each.code === sheet.facts.value.code);
  return <TextFact sheet={sheet} name="summary" placeholder={code && labelOf(code)} />;
}

export function Particulars({ sheet }: Props) {
  const hasPlace = sheet.facts.value.place || "place" in sheet.jottings.value.typed;
  const names = ["hazards", "access", "caller_name", "caller_phone", "notes"] as const;
  return (
    <>
      {hasPlace && <TextFact sheet={sheet} name="place" />}
      {names.map((name) => (
        <TextFact key={name} sheet={sheet} name={name} />
      ))}
    </>
  );
}

interface ChoiceProps {
  label: string;
  value: string | number;
  options: [value: string | number, text: string][];
  onChange: (value: string) => void;
}

function Choice({ label, value, options, onChange }: ChoiceProps) {
  const id = useId();
  return (
    <div class="sheet-field">
      <label for={id}>{label}</label>
      <select id={id} value={value} onChange={({ currentTarget }) => onChange(currentTarget.value)}>
        {options.map(([each, text]) => (
          <option key={each} value={each}>
            {text}
          </option>
        ))}
      </select>
    </div>
  );
}

export function Grades({ sheet }: Props) {
  const { priority, level } = sheet.facts.value;
  return (
    <>
      <Choice
        label={t("fact.priority")}
        value={priority}
        options={PRIORITIES.map((each) => [each, t(`priority.${each}`)])}
        onChange={(value) => choose(sheet, { priority: Number(value) as Facts["priority"] })}
      />
      <Choice
        label={t("fact.level")}
        value={level}
        options={LEVELS.map((each) => [each, String(each)])}
        onChange={(value) => choose(sheet, { level: Number(value) })}
      />
    </>
  );
}

export function Questions({ sheet }: Props) {
  const [book, { answers, code }] = [handbook.data.value, sheet.facts.value];
  const given = Object.entries(answers).map((pair) => pair.join(" "));
  // Once units are out, the questions have done their work.
  if (!book?.questions.length || sheet.incident.value?.callouts.length)
    return given.length ? <small class="muted">{given.join(" · ")}</small> : null;
  const left = codesLeft(book, answers);

  function answer(question: string, text: string) {
    const all = Object.entries({ ...answers, [question]: text });
    choose(sheet, { answers: Object.fromEntries(all.filter(([, each]) => each)) });
  }

  return (
    <>
      <div class="questions">
        {book.questions.map(({ text, options }) => (
          <Choice
            key={text}
            label={text}
            value={answers[text] ?? ""}
            options={[["", "–"], ...options.map((it): [string, string] => [it.text, it.text])]}
            onChange={(value) => answer(text, value)}
          />
        ))}
      </div>
      {left.length < book.codes.length && (
        <div class="row actions">
          <small role="status">{t("code.left", { count: left.length })}</small>
          {left.slice(0, left.length > MOST_CODES_OFFERED ? 0 : undefined).map((each) => (
            <button
              key={each.code}
              type="button"
              class={each.code === code ? "small primary" : "small"}
              aria-pressed={each.code === code}
              onClick={() => {
                sheet.jot({ codeText: undefined });
                choose(sheet, { code: each.code });
              }}
            >
              {labelOf(each)}
            </button>
          ))}
        </div>
      )}
    </>
  );
}
