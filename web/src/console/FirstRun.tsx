import { useRoster } from "./data";
import { t } from "./text";

/** Leads a new installation to its first alarm, and goes away once every step is done. */
export function FirstRun() {
  const roster = useRoster("stations", "units", "members", "sources").data.value;
  if (!roster) return null;
  const steps = [
    { name: "station", path: "stations", isDone: roster.stations.length > 0 },
    { name: "unit", path: "stations", isDone: roster.units.length > 0 },
    {
      name: "members",
      path: "members",
      isDone: roster.members.some((each) => each.station_ids.length > 0),
    },
    { name: "source", path: "sources", isDone: roster.sources.length > 0 },
  ] as const;
  const next = steps.find(({ isDone }) => !isDone);
  if (!next) return null;
  return (
    <section class="card stack narrow">
      <h2>{t("firstRun")}</h2>
      <ol class="first-run">
        {steps.map((step, position) => (
          <li key={step.name} aria-current={step === next ? "step" : undefined}>
            <span class={`tag ${step.isDone ? "good" : ""}`}>
              {step.isDone ? `✓ ${t("done")}` : position + 1}
            </span>
            <div>
              <h3>
                <a href={`#/${step.path}`}>{t(`firstRun.${step.name}`)}</a>
              </h3>
              <p class="muted">{t(`firstRun.${step.name}.why`)}</p>
            </div>
          </li>
        ))}
      </ol>
    </section>
  );
}
