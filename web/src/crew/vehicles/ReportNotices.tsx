import type { Problem } from "@shared/api/problem";
import { explain } from "@shared/text";
import { language } from "@shared/text/language";
import { Notice } from "@shared/ui/Notice";
import { t } from "../text";
import { isHeldUp, type Report, refusals, unsent } from "./reports";

function listed(reports: Report[]): { states: string } {
  const words = reports.map(({ callsign, state }, position) => {
    const word = t(`unitState.${state}`);
    return callsign === reports[position - 1]?.callsign ? word : `${callsign} ${word}`;
  });
  return { states: words.join(" → ") };
}

function reasonFor(problem: Problem): string {
  if (problem.code === "too_old") return t("report.tooOld");
  const isOvertaken = problem.status === 409 && problem.code !== "callout_ended";
  // The server's words for this are English, and those for an impossible step no sentence.
  const isUnfit = language.value !== "en" || problem.fields.length > 0;
  return isOvertaken && isUnfit ? t("report.overtaken") : explain(problem);
}

/** On every screen: the states that the dispatcher has not got. */
export function ReportNotices() {
  const [first] = refusals.value;
  const dismiss = () => {
    refusals.value = [];
  };
  return (
    <>
      {first && (
        <Notice tone="danger">
          <span>
            <strong>
              {t("report.notTaken", listed(refusals.value.map(({ report }) => report)))}
            </strong>{" "}
            {reasonFor(first.problem)}
          </span>
          <button type="button" class="small" onClick={dismiss}>
            {t("standDown.dismiss")}
          </button>
        </Notice>
      )}
      {unsent.value.length > 0 &&
        (isHeldUp.value ? (
          <Notice tone="danger">
            <span>
              <strong>{t("report.unsent", listed(unsent.value))}</strong> {t("report.retrying")}
            </span>
          </Notice>
        ) : (
          <Notice>{t("report.sending", listed(unsent.value))}</Notice>
        ))}
    </>
  );
}
