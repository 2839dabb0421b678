import type { Problem } from "@shared/api/problem";
import type { Definition, Trial } from "@shared/api/types";
import { explain } from "@shared/text";
import { Notice } from "@shared/ui/Notice";
import { ReadingView } from "../messages/ReadingView";
import { t } from "./text";

export function describe({ method, delimiter }: Definition): string {
  const between = delimiter === "\t" ? t("method.tab") : `“${delimiter}”`;
  return t(`method.${method}.about`, { delimiter: between });
}

/** A refusal of settings or of the sample, named as the page names them. */
export function TrialProblem({ problem }: { problem: Problem }) {
  if (problem.fields[0]?.field === "definition.crs") return <Notice>{t("refused.grid")}</Notice>;
  const named = problem.fields.map(
    ({ field, message }) =>
      `${t.orElse(`refused.${field.split(".").slice(0, 2).join(".")}`, field)}: ${message}`,
  );
  return <Notice tone="warning">{named.join(" ") || explain(problem)}</Notice>;
}

interface Props {
  trial: Trial;
  /** The callsign of the source's default unit, if a source is chosen. */
  defaultUnit?: string;
}

export function TrialView({ trial: { reading, units }, defaultUnit }: Props) {
  const wakesNobody = ["test", "report", "location"].includes(reading.kind);
  const byDefault = defaultUnit ? t("trial.default", { unit: defaultUnit }) : t("trial.anyDefault");
  const named = units.length ? t("trial.units", { units: units.join(", ") }) : byDefault;
  const effect = reading.kind === "stand-down" ? t("trial.standsDown") : named;
  return (
    <>
      <ReadingView reading={reading} />
      <Notice tone={wakesNobody ? "warning" : "plain"}>
        <strong>{wakesNobody ? t("trial.nobody") : effect}</strong>
      </Notice>
    </>
  );
}
