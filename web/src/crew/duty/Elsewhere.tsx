/** Duty outside the app: in a calendar, and by SMS. */

import { api, unwrap } from "@shared/api/client";
import type { Plan } from "@shared/duty/model";
import { useAction } from "@shared/ui/useAction";
import { useRef, useState } from "preact/hooks";
import { myPlan } from "./plan";
import { t } from "./text";

const SMS_WORDS = ["on", "off", "hours", "take"] as const;

export function CalendarFeed({ plan }: { plan: Plan }) {
  const { run, failure } = useAction("roster");
  const [address, setAddress] = useState<string>();
  function become(url?: string) {
    setAddress(url);
    myPlan.amend((known) => ({ ...known, has_calendar: url !== undefined }));
  }
  const make = async () => become((await unwrap(api.POST("/v1/me/calendar"))).url);
  const revoke = () => unwrap(api.DELETE("/v1/me/calendar")).then(() => become());
  return (
    <details class="card duty-more">
      <summary>{t("feed.title")}</summary>
      <div class="stack tight">
        <p>{t("feed.explained")}</p>
        {plan.has_calendar &&
          (address ? <Address key={address} url={address} /> : <p>{t("feed.exists")}</p>)}
        <div class="row">
          <button type="button" onClick={() => run(make)}>
            {t(plan.has_calendar ? "feed.replace" : "feed.make")}
          </button>
          {plan.has_calendar && (
            <button type="button" onClick={() => run(revoke)}>
              {t("feed.revoke")}
            </button>
          )}
        </div>
        {failure}
      </div>
    </details>
  );
}

function Address({ url }: { url: string }) {
  const input = useRef<HTMLInputElement>(null);
  const [outcome, setOutcome] = useState<"copied" | "copyByHand">();
  async function copy() {
    input.current?.select();
    try {
      await navigator.clipboard.writeText(url);
      setOutcome("copied");
    } catch {
      // Browsers withhold the clipboard from pages on plain HTTP.
      setOutcome("copyByHand");
    }
  }
  return (
    <>
      <input ref={input} readOnly value={url} aria-label={t("feed.address")} />
      <div class="row">
        <button type="button" class="primary" onClick={copy}>
          {t("feed.copy")}
        </button>
        <a class="button" href={url.replace(/^https?:/, "webcal:")}>
          {t("feed.open")}
        </a>
      </div>
      <p class="muted" role="status">
        {t(`feed.${outcome ?? "shownOnce"}`)}
      </p>
    </>
  );
}

export function SmsWords() {
  return (
    <details class="card duty-more">
      <summary>{t("sms.title")}</summary>
      <p>{t("sms.explained")}</p>
      <dl class="duty-words">
        {SMS_WORDS.map((word) => (
          <div key={word}>
            <dt>{t(`sms.${word}`)}</dt>
            <dd>{t(`sms.${word}.means`)}</dd>
          </div>
        ))}
      </dl>
    </details>
  );
}
