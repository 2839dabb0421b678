import { api, unwrap } from "@shared/api/client";
import { useResource } from "@shared/live/resource";
import { hasRole, me, SUPERVISORS } from "@shared/session";
import { dateAndTime } from "@shared/text/time";
import { Loaded } from "@shared/ui/Loaded";
import { Notice, Tag } from "@shared/ui/Notice";
import { Paged } from "@shared/ui/Paged";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { entryList } from "../../history/History";
import { answer } from "../actions";
import { atDemand, type DemandInFull, isCallForInterpreter } from "../model";
import { Alike, Flags, PriorityTag, Sign } from "../parts";
import { CallBack, mayCallBack, TextLink } from "../room/reachingOut";
import { REST_MS } from "../state";
import { t } from "../text";
import { joined, standingOf, titleOf } from "../words";
import { Caller } from "./Caller";
import { Handling } from "./Handling";
import { HandOver } from "./HandOver";
import { CallForInterpreter, Interpreter } from "./Interpreter";
import { Messages } from "./Messages";
import { PassOn } from "./PassOn";
import { Whereabouts } from "./Whereabouts";

interface Props {
  id: string;
  /** Left out for the agent's own demand, which stays open until it is dealt with. */
  closeTo?: string;
}

export function DemandPanel({ id, closeTo }: Props) {
  const fetchDemand = () => unwrap(api.GET("/v1/demands/{demand_id}", atDemand(id)));
  const resource = useResource(fetchDemand, ["demands", "demand"], id, { id, restMs: REST_MS });
  if (resource.problem.value?.status === 404) {
    return (
      <Notice tone="warning">
        <span>{t("demand.gone")}</span>
        <a href={closeTo ?? "#/desk"}>{t("close")}</a>
      </Notice>
    );
  }
  return (
    <div class="stack">
      <Loaded resource={resource}>{(full) => <Opened full={full} closeTo={closeTo} />}</Loaded>
    </div>
  );
}

function Opened({ full, closeTo }: { full: DemandInFull; closeTo?: string }) {
  const { demand } = full;
  const heading = useRef<HTMLHeadingElement>(null);
  const isOwn = demand.agent_id === me().member.id;
  const isHeld = isOwn && demand.state === "answered";
  // The conversation can be there first, and an agent who is typing in it must lose no keys.
  const takeFocus = () => {
    if (!document.activeElement?.closest(".room-writer")) heading.current?.focus();
  };
  useLayoutEffect(takeFocus, []);
  // The button that answered it has gone.
  useLayoutEffect(() => void (isHeld && takeFocus()), [isHeld]);

  const mayHandle = demand.state !== "ended" && (isOwn || !demand.agent_id || hasRole(SUPERVISORS));
  const mayPass = !demand.is_erased && (mayHandle || demand.state === "ended");
  const isCall = isCallForInterpreter(demand);
  return (
    <article class="card demand" aria-label={titleOf(demand)}>
      <header>
        <Sign demand={demand} />
        <div>
          <h2 ref={heading} tabIndex={-1}>
            {titleOf(demand)}
          </h2>
          <p class="muted">
            {joined([
              t(`entrance.${demand.entrance}`),
              dateAndTime(demand.created_at),
              demand.reference && t("demand.reference", { reference: demand.reference }),
            ])}
          </p>
          <p class="row" aria-live="polite">
            <Tag tone={isHeld ? "good" : "plain"}>
              {isHeld ? t("demand.yours") : standingOf(demand)}
            </Tag>
            <PriorityTag demand={demand} />
            <Flags demand={demand} />
          </p>
          <Alike demand={demand} />
        </div>
        <div class="row">
          {demand.may_answer && demand.state === "waiting" && (
            <button type="button" class="primary" onClick={() => answer(demand.id)}>
              {t("answer")}
            </button>
          )}
          {closeTo && <a href={closeTo}>{t("close")}</a>}
        </div>
      </header>
      {demand.is_erased && <Notice>{t("history.erased")}</Notice>}
      {isCall ? (
        <CallForInterpreter demand={demand} />
      ) : (
        <>
          <div class="halves">
            <Caller full={full} />
            <Whereabouts full={full} />
          </div>
          <PassOn key={demand.id} demand={demand} mayPass={mayPass} />
          {isHeld && demand.phone && <TextLink full={full} />}
          {demand.state === "ended" && (demand.phone || full.has_app) && mayCallBack() && (
            <section class="stack tight">
              <CallBack demand={demand} />
            </section>
          )}
          <Interpreter demand={demand} mayHandle={mayHandle} />
          <Messages full={full} />
        </>
      )}
      {mayHandle && (
        <div class="halves">
          <Handling demand={demand} />
          {!isCall && <HandOver demand={demand} />}
        </div>
      )}
      <History id={demand.id} />
    </article>
  );
}

/** Fetched only while it is unfolded. */
function History({ id }: { id: string }) {
  const [isOpen, setOpen] = useState(false);
  const fetchPage = (cursor?: string) =>
    unwrap(
      api.GET("/v1/demands/{demand_id}/history", {
        params: { ...atDemand(id).params, query: { cursor } },
      }),
    );
  return (
    <details onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>{t("history")}</summary>
      {isOpen && (
        <Paged
          fetchPage={fetchPage}
          subjects={["demands"]}
          restMs={REST_MS}
          empty={t("history.none")}
        >
          {entryList}
        </Paged>
      )}
    </details>
  );
}
