import { api, unwrap } from "@shared/api/client";
import { Form, type Submit } from "@shared/forms/Form";
import { TextField } from "@shared/forms/fields";
import { changed } from "@shared/live/changes";
import { me } from "@shared/session";
import { language } from "@shared/text/language";
import { clockTime } from "@shared/text/time";
import { Tag } from "@shared/ui/Notice";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { atDemand, type Demand, type DemandInFull } from "../model";
import { t } from "../text";
import { PHRASES } from "./phrases";

const TONES = { waiting: "plain", seen: "good", texted: "good", undelivered: "danger" } as const;

/** The caller's SMS and the centre's notices, in the order in which they were written. */
export function Messages({ full: { demand, texts, notices, has_app } }: { full: DemandInFull }) {
  const entries = [...texts, ...notices].sort(
    (one, other) => Date.parse(one.at) - Date.parse(other.at),
  );
  return (
    <section class="stack tight">
      <h3>{t("notices")}</h3>
      <ol class="exchange" aria-live="polite">
        {entries.map((entry) => {
          const notice = notices.find((each) => each === entry);
          const state = notice?.state ?? "waiting";
          return (
            <li key={entry.id} class={notice ? "ours" : "theirs"}>
              <p class="prose">{entry.text}</p>
              <small class="row muted">
                {clockTime(entry.at)} · {notice ? notice.by : t("notices.fromCaller")}
                {notice && <Tag tone={TONES[state]}>{t(`noticeState.${state}`)}</Tag>}
              </small>
            </li>
          );
        })}
      </ol>
      {has_app || demand.phone ? (
        <Composer demand={demand} hasApp={has_app} />
      ) : (
        <p class="muted">{t("notices.noWay")}</p>
      )}
    </section>
  );
}

function Composer({ demand, hasApp }: { demand: Demand; hasApp: boolean }) {
  // Each draft is a new form, and so has an Idempotency-Key of its own.
  const [draft, setDraft] = useState({ number: 0, text: "" });
  const frame = useRef<HTMLDivElement>(null);
  const begin = (text: string) => setDraft(({ number }) => ({ number: number + 1, text }));
  useLayoutEffect(() => {
    const input = draft.number ? frame.current?.querySelector("input") : undefined;
    input?.focus();
    input?.setSelectionRange(draft.text.length, draft.text.length);
  }, [draft]);

  const send: Submit = async (values, header) => {
    const params = { ...atDemand(demand.id).params, header };
    await unwrap(
      api.POST("/v1/demands/{demand_id}/notices", { params, body: { text: values.text("text") } }),
    );
    begin("");
    changed("demand", demand.id);
  };

  const theirs = demand.language ?? me().organisation.language;
  const route = !hasApp ? "sms" : demand.phone ? "either" : "app";
  return (
    <div ref={frame} class="stack tight one-line">
      <fieldset class="row phrases" aria-label={t("notices.phrases")}>
        {PHRASES.map((phrase) => (
          <button key={phrase.en} type="button" class="small" onClick={() => begin(phrase[theirs])}>
            {phrase[language.value]}
          </button>
        ))}
      </fieldset>
      <Form key={draft.number} submit={t("notices.send")} onSubmit={send}>
        <TextField
          name="text"
          label={t("notices.text")}
          hint={t(`notices.by.${route}`)}
          initial={draft.text}
          required
        />
      </Form>
    </div>
  );
}
