import { Notice } from "@shared/ui/Notice";
import { helpRequests, received } from "./overview";
import { titleOf } from "./parts";
import { sheets, shownId } from "./sheets";
import { t } from "./text";

/** What waits for a dispatcher who is looking at something else. */
export function DispatchNotices() {
  const isAway = shownId.value === undefined;
  const [waiting] = received.value;
  const failed = sheets.value.filter(
    ({ id, sendFailures, saveFailure, jottings, isSending }) =>
      id.value !== shownId.value &&
      !isSending.value &&
      (sendFailures.value.length || saveFailure.value || jottings.value.order),
  );
  return (
    <>
      {failed.map(({ key, id, facts, sendFailures, jottings }) => (
        <Notice key={key} tone="danger">
          <strong>
            {sendFailures.value[0] ?? t(jottings.value.order ? "notSent.unconfirmed" : "unsaved")}
          </strong>
          <a href={`#/dispatch/${id.value}`}>{facts.value.address || titleOf(facts.value)}</a>
        </Notice>
      ))}
      {isAway && waiting && (
        <Notice tone="danger">
          <strong>{t("waiting.incidents", { count: received.value.length })}</strong>
          <a href={`#/dispatch/${waiting.id}`}>{titleOf(waiting)}</a>
        </Notice>
      )}
      {isAway &&
        helpRequests.value.map(({ id, organisation }) => (
          <Notice key={id} tone="danger">
            <strong>{t("waiting.help", { organisation })}</strong>
            <a href="#/dispatch">{t("waiting.answer")}</a>
          </Notice>
        ))}
    </>
  );
}
