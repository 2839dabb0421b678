import { useEffect, useState } from "preact/hooks";
import type { Schemas } from "../api";
import { Pictogram } from "../pictograms";
import { dateOf, t } from "../text";
import { Button } from "../ui/controls";
import { listReports } from "./account";

export function Reports() {
  const [reports, setReports] = useState<Schemas["ReportOut"][] | "loading" | "failed">("loading");
  const load = () =>
    listReports().then(
      ({ items }) => setReports(items),
      () => setReports("failed"),
    );
  useEffect(() => void load(), []);

  if (reports === "loading") return <p>{t("loading")}</p>;
  if (reports === "failed") {
    return (
      <>
        <p class="problem">{t("error")}</p>
        <Button onClick={load}>{t("retry")}</Button>
      </>
    );
  }
  if (!reports.length) return <p>{t("reports.none")}</p>;
  return (
    <ul class="stack tight">
      {reports.map(({ id, topic, centre, created_at, state, outcome }) => (
        <li key={id} class="card summary">
          <Pictogram topic={topic ?? "other"} />
          <div>
            {topic && <strong>{t(topic)}</strong>}
            <p>{t(outcome ? `outcome.${outcome}` : `call.${state}`)}</p>
            <p class="small">{`${dateOf(created_at)} · ${centre}`}</p>
          </div>
        </li>
      ))}
    </ul>
  );
}
