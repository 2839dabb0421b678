import type { Method } from "@shared/api/types";
import { Select, TextArea, TextField } from "@shared/forms/fields";
import { GridField } from "../sources/grids";
import { MARKED_KINDS, type Settings } from "./draft";
import { PARTS } from "./Marking";
import { t } from "./text";

const METHODS: Method[] = ["labels", "delimiter", "lines", "pattern"];
const DATE_ORDERS = ["day_first", "month_first"] as const;

interface Props {
  settings: Settings;
  onChange: (settings: Settings) => void;
}

export function FinePoints({ settings, onChange }: Props) {
  const set = (change: Partial<Settings>) => onChange({ ...settings, ...change });
  const automatic = { value: "auto", label: t("layout.auto") };
  return (
    <details class="card">
      <summary>{t("fine")}</summary>
      <div class="stack">
        <div class="pair">
          <Select
            name="method"
            label={t("method")}
            options={[
              automatic,
              ...METHODS.map((value) => ({ value, label: t(`method.${value}`) })),
            ]}
            initial={settings.method ?? "auto"}
            onChange={(chosen) => set({ method: METHODS.find((each) => each === chosen) })}
          />
          <Select
            name="date_order"
            label={t("fine.dates")}
            options={[
              automatic,
              ...DATE_ORDERS.map((value) => ({ value, label: t(`fine.${value}`) })),
            ]}
            initial={settings.dateOrder ?? "auto"}
            onChange={(chosen) => set({ dateOrder: DATE_ORDERS.find((each) => each === chosen) })}
          />
        </div>
        <GridField initial={settings.crs} onInput={(crs) => set({ crs })} />
        <fieldset class="field">
          <legend>{t("fine.words")}</legend>
          <p class="muted">{t("fine.words.hint")}</p>
          <div class="pair">
            {MARKED_KINDS.map((kind) => (
              <TextField
                key={kind}
                name={kind}
                label={t(`kind.${kind}`)}
                initial={settings.words[kind]}
                onInput={(own) => set({ words: { ...settings.words, [kind]: own } })}
              />
            ))}
          </div>
        </fieldset>
        <TextArea
          name="pattern"
          label={t("fine.pattern")}
          hint={t("fine.pattern.hint", { groups: PARTS.join(", ") })}
          initial={settings.pattern}
          onInput={(pattern) => set({ pattern })}
        />
      </div>
    </details>
  );
}
