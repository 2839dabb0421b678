/** The centre turns to the caller: a link by SMS, and calling back. */

import { api, unwrap } from "@shared/api/client";
import { hasRole } from "@shared/session";
import { Tag } from "@shared/ui/Notice";
import { useAction } from "@shared/ui/useAction";
import { useMemo } from "preact/hooks";
import { newClientId } from "../../../room/engine/upload";
import { takeUp } from "../actions";
import { atDemand, type Demand, type DemandInFull } from "../model";
import { inHand } from "../state";
import { t } from "./text";

const TONES = { sending: "plain", sent: "plain", undelivered: "danger", opened: "good" } as const;

export function TextLink({ full: { demand, link_state } }: { full: DemandInFull }) {
  const { run, failure } = useAction("demands");
  const send = () => unwrap(api.POST("/v1/demands/{demand_id}/link", atDemand(demand.id)));
  return (
    <section class="stack tight">
      <div class="row">
        <button type="button" onClick={() => run(send)}>
          {t("link.send")}
        </button>
        <span aria-live="polite">
          {link_state && <Tag tone={TONES[link_state]}>{t(`link.${link_state}`)}</Tag>}
        </span>
      </div>
      <small class="muted">{t("link.about")}</small>
      {failure}
    </section>
  );
}

export const mayCallBack = () => hasRole(["agent"]) && !inHand.value;

/** In a list, `title` tells the buttons apart. */
export function CallBack({ demand, title }: { demand: Demand; title?: string }) {
  const { run, failure } = useAction("demands");
  const key = useMemo(newClientId, [demand.id]);
  const params = { ...atDemand(demand.id).params, header: { "Idempotency-Key": key } };
  const call = () => unwrap(api.POST("/v1/demands/{demand_id}/call-back", { params })).then(takeUp);
  return (
    <>
      <div class="row">
        <button
          type="button"
          class={title ? "small" : ""}
          aria-label={title && `${t("callBack")}: ${title}`}
          onClick={() => run(call)}
        >
          {t("callBack")}
        </button>
        {!title && <small class="muted">{t("callBack.about")}</small>}
      </div>
      {failure}
    </>
  );
}
