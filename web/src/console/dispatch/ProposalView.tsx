import { useResource } from "@shared/live/resource";
import { explain } from "@shared/text";
import { Notice, Tag } from "@shared/ui/Notice";
import { useEffect, useLayoutEffect } from "preact/hooks";
import { Candidates, PlainUnits } from "./Candidates";
import { isOfType } from "./codes";
import { KEYS } from "./keys";
import type { Proposal } from "./model";
import { Key } from "./parts";
import { callsignOf, fetchProposal, saysWhatOrWhere, send, tickedIds } from "./sending";
import type { Sheet } from "./sheet";
import { t } from "./text";

// Each may cost a call to the routing service.
const REST_MS = 1000;
const TYPING_MS = 600;

function useProposal(sheet: Sheet) {
  const resource = useResource(
    () => fetchProposal(sheet),
    ["units", "callout", "roster", "incidents", "handbook"],
    sheet.basis.value,
    { restMs: REST_MS },
  );
  const [offered, problem] = [resource.data.value, resource.problem.value];
  useLayoutEffect(() => {
    if (offered) sheet.offered.value = offered;
    sheet.hasNoProposal.value = !!problem && !sheet.proposal;
  }, [offered, problem]);
  // The fleet moves on while the sheet is out of sight.
  useLayoutEffect(
    () => () => {
      sheet.offered.value = undefined;
    },
    [],
  );

  // Without a pin, only the address can show that a call is about an open incident.
  const { address, position } = sheet.facts.value;
  useEffect(() => {
    if (!sheet.isDraft || position || !address) return;
    const timer = setTimeout(() => resource.refresh(), TYPING_MS);
    return () => clearTimeout(timer);
  }, [address]);
  return problem;
}

/** An Enter that is held down in the box for the type must not go on to dispatch. */
const ignoreHeldKey = (event: KeyboardEvent) =>
  event.repeat && event.key === "Enter" && event.preventDefault();

export function ProposalView({ sheet }: { sheet: Sheet }) {
  const problem = useProposal(sheet);
  const { proposal } = sheet;
  const isByHand = sheet.hasNoProposal.value;
  // The last one stays, faded, so that the list does not jump with each change.
  const shown = isByHand ? undefined : sheet.offered.value?.proposal;
  const isReady = saysWhatOrWhere(sheet);
  const ticked = isReady && (proposal || isByHand) ? tickedIds(sheet, proposal) : [];
  const { address, position } = sheet.facts.value;
  const isIdle = !!sheet.isSending.value || !isReady || (!!proposal && ticked.length === 0);
  const hasUnits = sheet.incident.value?.callouts.some((each) => !each.ended_at);

  return (
    <section class="card stack tight proposal" aria-label={t("proposal")} aria-busy={!proposal}>
      <div class="spread">
        <h3>{t(hasUnits ? "proposal.more" : "proposal")}</h3>
        {proposal && isReady && <Needs proposal={proposal} ticked={ticked} />}
      </div>
      <div class="orders">
        <button
          type="button"
          class={isIdle ? "send" : "send danger"}
          aria-disabled={isIdle}
          aria-keyshortcuts={`${KEYS.dispatch} ${KEYS.dispatchToo}`}
          onKeyDown={ignoreHeldKey}
          onClick={() => send(sheet, false)}
        >
          <span>
            {t(sheet.isSending.value ? "reach.sending" : "send")}{" "}
            {!sheet.isSending.value && <b>{ticked.map(callsignOf).join(", ")}</b>}
          </span>
          <Key chord={KEYS.dispatch} />
        </button>
        <button type="button" aria-keyshortcuts={KEYS.preAlert} onClick={() => send(sheet, true)}>
          {t("preAlert")} <Key chord={KEYS.preAlert} />
        </button>
      </div>
      {problem && (
        <Notice tone="warning">
          {explain(problem)} {t(isByHand ? "proposal.failed" : "outOfDate")}
        </Notice>
      )}
      {address && !position && <small class="caveat">{t("proposal.noPin")}</small>}
      {shown && (
        <Candidates
          sheet={sheet}
          candidates={shown.candidates}
          ticked={isReady ? tickedIds(sheet, shown) : tickedIds(sheet)}
        />
      )}
      {isByHand && <PlainUnits sheet={sheet} />}
      {!shown && !isByHand && <p class="muted">{t("loading")}</p>}
      {Object.keys(sheet.jottings.value.ticks).length > 0 && (
        <button
          type="button"
          class="link"
          onClick={() => sheet.jot({ ticks: {}, order: undefined })}
        >
          {t("proposal.reset")}
        </button>
      )}
      {sheet.isDraft && (
        <small class="muted keys-hint">
          {t("keys.path")} <Key chord={KEYS.dispatchToo} /> {t("keys.too")}
        </small>
      )}
    </section>
  );
}

/** What is missing follows the ticks, and not only the proposal. */
function Needs({ proposal, ticked }: { proposal: Proposal; ticked: string[] }) {
  const { sector, candidates } = proposal;
  const going = candidates.filter((unit) => unit.is_sent || ticked.includes(unit.unit_id));
  const needs = proposal.needs.map(({ type, count }) => ({
    type,
    count,
    missing: Math.max(0, count - going.filter((unit) => isOfType(unit.type, type)).length),
  }));
  return (
    <span class="row actions" role="status">
      <small class="muted">{[sector, t("proposal.needs")].filter(Boolean).join(" · ")}</small>
      {needs.map(({ type, count, missing }) => (
        <Tag key={type} tone={missing ? "danger" : "plain"}>
          {count} × {type || t("proposal.anyType")}
          {missing > 0 && `: ${t("proposal.missing", { count: missing })}`}
        </Tag>
      ))}
    </span>
  );
}

// A key dispatches from anywhere on the page, however far it has been scrolled.
const bringIntoView = (notice: HTMLElement | null) => {
  notice?.scrollIntoView({ block: "nearest" });
};

export function SendFailures({ sheet }: { sheet: Sheet }) {
  const [failures, { order }] = [sheet.sendFailures.value, sheet.jottings.value];
  return (
    <>
      {failures.length > 0 && (
        <div ref={bringIntoView} class="notice loud" role="alert">
          <strong class="prose">{failures.join("\n")}</strong>
          <button type="button" class="small" onClick={() => (sheet.sendFailures.value = [])}>
            {t("understood")}
          </button>
        </div>
      )}
      {order && !sheet.isSending.value && (
        <div ref={bringIntoView} class="notice loud" role="alert">
          <span>
            <strong>{t("notSent.unconfirmed")}</strong>{" "}
            {t("notSent.repeat", { callsigns: order.unit_ids.map(callsignOf).join(", ") })}
          </span>
          <span class="row">
            <button type="button" class="small" onClick={() => send(sheet, order.is_pre_alert)}>
              {t("tryAgain")}
            </button>
            <button type="button" class="small" onClick={() => sheet.jot({ order: undefined })}>
              {t("understood")}
            </button>
          </span>
        </div>
      )}
    </>
  );
}
