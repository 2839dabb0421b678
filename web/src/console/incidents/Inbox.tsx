import { api, unwrap } from "@shared/api/client";
import { go } from "@shared/route";
import { clockTime } from "@shared/text/time";
import { Tag } from "@shared/ui/Notice";
import { useAction } from "@shared/ui/useAction";
import { useId, useState } from "preact/hooks";
import { deskPathOf, type HelpRequest } from "./model";
import { t } from "./text";
import "./incidents.css";

type Answer = (request: HelpRequest, reply: string, isAccepting: boolean) => Promise<void>;

export function Inbox({ requests }: { requests: HelpRequest[] }) {
  // Here and not in the request, which has gone by the time it is known to have been withdrawn.
  const { run, failure } = useAction("incidents");
  const answer: Answer = ({ id }, reply, isAccepting) =>
    run(async () => {
      const given = { params: { path: { request_id: id } }, body: { reply } };
      if (!isAccepting) return unwrap(api.POST("/v1/help-requests/{request_id}/refuse", given));
      const incident = await unwrap(api.POST("/v1/help-requests/{request_id}/accept", given));
      go(deskPathOf(incident.id));
    });
  if (requests.length === 0 && !failure) return null;
  return (
    <section class="stack tight help-inbox" aria-label={t("inbox")}>
      {failure}
      {requests.length === 0 && (
        <button type="button" class="small" onClick={() => run(async () => undefined)}>
          {t("close")}
        </button>
      )}
      {requests.map((request) => (
        <Request key={request.id} request={request} answer={answer} />
      ))}
    </section>
  );
}

function Request({ request, answer }: { request: HelpRequest; answer: Answer }) {
  const id = useId();
  const [reply, setReply] = useState("");
  const [isSending, setSending] = useState(false);
  const { organisation, asked_by, asked_at, priority, message } = request;

  async function send(isAccepting: boolean) {
    if (isSending) return;
    setSending(true);
    await answer(request, reply, isAccepting);
    setSending(false);
  }

  return (
    <article class="card" aria-labelledby={`${id}-title`}>
      <div class="stack tight">
        <div class="row">
          <strong id={`${id}-title`}>{t("inbox.asks", { organisation })}</strong>
          <Tag tone={priority === 3 ? "danger" : "plain"}>{t(`priorityTag.${priority}`)}</Tag>
        </div>
        <p class="quoted prose">{message}</p>
        <small class="muted">
          {asked_by} · {clockTime(asked_at)} · {t("inbox.effect")}
        </small>
      </div>
      <div class="reply">
        <div class="field">
          <label for={id}>{t("inbox.reply")}</label>
          <input
            id={id}
            type="text"
            autocomplete="off"
            maxLength={500}
            value={reply}
            // Ctrl+Enter here would otherwise dispatch the incident that is open below.
            onKeyDown={(event) => event.key === "Enter" && event.stopPropagation()}
            onInput={(event) => setReply(event.currentTarget.value)}
          />
        </div>
        <div class="row">
          <button
            type="button"
            class="primary"
            aria-disabled={isSending}
            onClick={() => send(true)}
          >
            {t("inbox.accept")}
          </button>
          <button type="button" aria-disabled={isSending} onClick={() => send(false)}>
            {t("inbox.refuse")}
          </button>
        </div>
      </div>
    </article>
  );
}
