import { Choice, Fault, focusOn, type Place, Text } from "@shared/forms/editing";
import { newKey } from "@shared/forms/merge";
import { FilterBox, matches } from "@shared/ui/FilterBox";
import { useState } from "preact/hooks";
import { chosenCode } from "./editing";
import { type Code, type Draft, labelOf, nameKey } from "./model";
import type { Fleet, Sectors } from "./own";
import { Picks } from "./Picks";
import { RunCard, warningsAbout } from "./RunCard";
import { Sequence } from "./Sequence";
import { withStarterSet } from "./starter";
import { t } from "./text";
import { TOPICS } from "./topics";

const PRIORITIES = [3, 2, 1] as const;
const BLANK = {
  code: "",
  name: "",
  priority: 2,
  topics: [],
  tones: [],
  run_card: [],
} satisfies Omit<Code, "key">;

interface Props {
  book: Place<Draft>;
  fleet: Fleet;
  sectors?: Sectors;
}

export function Codes(props: Props) {
  const { book, fleet, sectors } = props;
  const [filter, setFilter] = useState("");
  const codes = book.at("codes");
  const index = Math.max(
    0,
    codes.value.findIndex(({ key }) => key === chosenCode.value),
  );
  const add = (like: Omit<Code, "key">) => {
    const key = newKey();
    codes.set([...codes.value, { ...like, key, code: "", topics: [] }]);
    chosenCode.value = key;
    setFilter("");
    focusOn(`codes.${codes.value.length}.code`);
  };
  const sort = () =>
    codes.set(
      codes.value.toSorted((a, b) => a.code.localeCompare(b.code, "en", { numeric: true })),
    );

  if (codes.value.length === 0) {
    return (
      <section class="card stack narrow">
        <h2>{t("empty")}</h2>
        <p>{t("empty.why")}</p>
        <p class="muted">{t("empty.starter")}</p>
        <div class="row">
          <button
            type="button"
            class="primary"
            onClick={() => {
              book.set(withStarterSet(book.value, fleet));
              focusOn("codes.0.code");
            }}
          >
            {t("empty.start")}
          </button>
          <button type="button" name="codes" onClick={() => add(BLANK)}>
            {t("code.add")}
          </button>
        </div>
      </section>
    );
  }
  return (
    <div class="codes">
      <section class="card stack tight" aria-label={t("field.codes")}>
        <FilterBox value={filter} onChange={setFilter} />
        <ul>
          {codes.value.map((code, position) => (
            <li key={code.key} hidden={!matches(labelOf(code), filter)}>
              <button
                type="button"
                aria-current={position === index || undefined}
                onClick={() => {
                  chosenCode.value = code.key;
                }}
              >
                <strong>{code.code}</strong> <span>{code.name || t("code.new")}</span>
                {warningsAbout(code, fleet, sectors) && (
                  <span class="field-warning" role="img" aria-label={t("code.check")}>
                    ⚠
                  </span>
                )}
              </button>
            </li>
          ))}
        </ul>
        <Fault at={codes} />
        <div class="spread">
          <button
            type="button"
            class="small add"
            aria-label={t("code.add")}
            onClick={() => add(BLANK)}
          >
            + {t("code.add")}
          </button>
          <button type="button" class="small quiet" onClick={sort}>
            {t("code.sort")}
          </button>
        </div>
      </section>
      <CodeCard key={codes.value[index]?.key} {...props} index={index} onCopy={add} />
    </div>
  );
}

function CodeCard({
  book,
  index,
  onCopy,
  ...own
}: Props & { index: number; onCopy: (code: Code) => void }) {
  const codes = book.at("codes");
  const code = codes.at(index);
  const others = codes.value.toSpliced(index, 1);
  const label = labelOf(code.value) || t("code.new");
  const remove = () => {
    const next = Math.min(index, others.length - 1);
    chosenCode.value = others[next]?.key;
    codes.set(others);
    focusOn(others.length ? `codes.${next}` : "codes");
  };
  const topics = TOPICS.map((value) => ({
    value,
    label: t(`topic.${value}`),
    hint: others.find((each) => each.topics.includes(value))?.code,
  }));
  const isTaken = others.some(
    (each) => each.code && nameKey(each.code) === nameKey(code.value.code),
  );
  return (
    <section class="card stack" aria-label={label}>
      <div class="spread">
        <h2>{label}</h2>
        <div class="row actions">
          <button type="button" class="small" onClick={() => onCopy(code.value)}>
            {t("code.copy")}
          </button>
          <button type="button" class="small" onClick={remove}>
            {t("code.remove")}
          </button>
        </div>
      </div>
      <div class="code-facts">
        <Text
          at={code.at("code")}
          label={t("field.code")}
          placeholder="10-0-1"
          warning={isTaken && t("taken")}
        />
        <Text at={code.at("name")} label={t("field.name")} />
        <Choice
          at={code.at("priority")}
          label={t("field.priority")}
          options={PRIORITIES.map((value) => ({ value, label: t(`priority.${value}`) }))}
        />
      </div>
      <RunCard card={code.at("run_card")} {...own} />
      <Sequence
        at={code.at("tones")}
        library={book.value.tones}
        label={t("field.tones")}
        hint={t("code.tones.hint")}
      />
      <div class="stack tight">
        <div>
          <h3>{t("field.topics")}</h3>
          <p class="muted">{t("code.topics.hint")}</p>
        </div>
        <Picks at={code.at("topics")} options={topics} label={t("field.topics")} none={t("none")} />
      </div>
    </section>
  );
}
