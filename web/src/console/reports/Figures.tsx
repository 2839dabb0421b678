import { signal } from "@preact/signals";
import { Part } from "../reaching/Part";
import { Bars, Columns, Legend } from "./charts";
import {
  amount,
  brigadeLabel,
  duration,
  type Group,
  labelled,
  MEASURES,
  type Measure,
  periodLabel,
  type Report,
  read,
  spelt,
  typeLabel,
} from "./model";
import { ChannelTable, GroupTable } from "./tables";
import { t } from "./text";

const shown = signal<Measure>("turnout");
const asTables = signal(false);

export function Figures({ report }: { report: Report }) {
  const measure = shown.value;
  const { step, periods, hours, brigades, types } = report;
  const views = [
    [t(`by.${step}`), Columns, labelled(periods, (each) => periodLabel(each, step))],
    [t("by.hour"), Columns, labelled(hours, ({ key }) => `${key}:00`)],
    [
      t("by.brigade"),
      Bars,
      labelled(brigades, brigadeLabel).map((it) => ({ ...it, limit: it.group.contract_seconds })),
    ],
    [t("by.type"), Bars, labelled(types, typeLabel)],
  ] as const;
  const name = t(`measure.${measure}`);
  return (
    <>
      <fieldset class="report-tiles">
        <legend class="unseen">{t("measure")}</legend>
        {MEASURES.map((each) => (
          <Tile key={each} measure={each} total={report.total} />
        ))}
      </fieldset>
      <div class="spread">
        <p>
          <strong>{name}.</strong> {t(`about.${measure}`)}
        </p>
        <div class="row">
          {!asTables.value && <Legend measure={measure} />}
          <label class="choice">
            <input
              type="checkbox"
              checked={asTables.value}
              onChange={() => {
                asTables.value = !asTables.value;
              }}
            />
            {t("asTables")}
          </label>
        </div>
      </div>
      <div class="report-grid">
        {views.map(([by, Chart, rows]) => (
          <Part key={by} title={by}>
            {asTables.value ? (
              <GroupTable label={`${name}. ${by}`} rows={rows} measure={measure} />
            ) : (
              <Chart
                label={t("chart.label", { measure: name, by })}
                rows={rows}
                measure={measure}
              />
            )}
          </Part>
        ))}
      </div>
      {report.channels.length > 0 && (
        <Part title={t("by.channel")} about={t("channels.about")}>
          <ChannelTable channels={report.channels} />
        </Part>
      )}
    </>
  );
}

function Tile({ measure, total }: { measure: Measure; total: Group }) {
  const { value, p90, known, missing } = read(total, measure);
  return (
    <label class="card">
      <span class="name">
        <input
          type="radio"
          name="measure"
          checked={measure === shown.value}
          onChange={() => {
            shown.value = measure;
          }}
        />
        {t(`measure.${measure}`)}
      </span>
      <span class="muted">{p90 !== null && t("median")}</span>
      <strong>{spelt(measure, value)}</strong>
      <span>
        {p90 !== null && t("tile.p90", { time: duration(p90) })}
        {measure === "callouts" && t("tile.stoodDown", { count: amount(total.stood_down) })}
        {measure === "contract" &&
          known > 0 &&
          t("tile.late", { count: amount(total.contract.missed) })}
      </span>
      <span class="muted">
        {measure !== "callouts" &&
          t("tile.basis", { known: amount(known), missing: amount(missing) })}
      </span>
    </label>
  );
}
