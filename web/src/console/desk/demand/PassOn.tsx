import { api, unwrap } from "@shared/api/client";
import { Form } from "@shared/forms/Form";
import { Select } from "@shared/forms/fields";
import { useResource } from "@shared/live/resource";
import { COMMANDERS, hasRole, me } from "@shared/session";
import { Loaded } from "@shared/ui/Loaded";
import { Tag } from "@shared/ui/Notice";
import { useAction } from "@shared/ui/useAction";
import type { ComponentChildren } from "preact";
import { useEffect, useState } from "preact/hooks";
import { IncidentTag } from "../../dispatch/parts";
import { deskPathOf, type Helper, isOpen, type Passed } from "../../incidents/model";
import { helperOption, UnitStates } from "../../incidents/parts";
import { t } from "../../incidents/text";
import { atDemand, type Demand } from "../model";
import { joined } from "../words";
import { Corrections, hasAny, type Learnt, NO_CORRECTIONS, newsSince } from "./Corrections";

// Another organisation's news is not announced to this one.
const POLL_MS = 4000;

function useIncidentsOf(id: string) {
  const fetch = () => unwrap(api.GET("/v1/demands/{demand_id}/incidents", atDemand(id)));
  const incidents = useResource(fetch, ["incidents"], id, { restMs: 1000 });
  useEffect(() => {
    const timer = setInterval(() => document.hidden || incidents.refresh(), POLL_MS);
    return () => clearInterval(timer);
  }, [incidents]);
  return incidents;
}

export function PassOn({ demand, mayPass }: { demand: Demand; mayPass: boolean }) {
  const incidents = useIncidentsOf(demand.id);
  const { run, failure } = useAction("demands");
  const [learnt, setLearnt] = useState(NO_CORRECTIONS);
  const [told, setTold] = useState<Record<string, Learnt>>({});
  const passed = incidents.data.value?.passed ?? [];
  const isPassedTo = (id: string) => passed.some((each) => each.organisation_id === id);
  const newsFor = (id: string) => newsSince(told[id] ?? NO_CORRECTIONS, learnt, demand);
  if (!mayPass && passed.length === 0) return null;

  async function pass(organisation_id: string) {
    const body = {
      organisation_id,
      ...(isPassedTo(organisation_id) ? newsFor(organisation_id) : learnt),
    };
    const answer = await unwrap(
      api.POST("/v1/demands/{demand_id}/incidents", { ...atDemand(demand.id), body }),
    );
    incidents.amend(() => answer);
    setTold((before) => ({ ...before, [organisation_id]: learnt }));
  }

  const passButton = (id: string, label: ComponentChildren, look = "") => (
    <button key={id} type="button" class={look} onClick={() => run(() => pass(id))}>
      {label}
    </button>
  );

  function followUp(there: Passed) {
    const { organisation_id: id, organisation: name } = there;
    if (!isOpen(there)) return passButton(id, t("pass.again", { name }));
    if (hasAny(newsFor(id))) return passButton(id, t("pass.addTo", { name }), "primary");
    if (!hasAny(learnt)) return null;
    return (
      <Tag key={id} tone="good">
        {t("pass.sent", { name })}
      </Tag>
    );
  }

  // The server has matched the caller's own topic, which may be missing or have been corrected.
  const isKindKnown = demand.topic !== null && learnt.topic === null;
  const fits = (each: Helper) => each.answers_for_place && (each.fits_topic || !isKindKnown);

  function choices(organisations: Helper[]) {
    const left = organisations.filter(({ id }) => !isPassedTo(id));
    const own = left.find((each) => each.is_own);
    const fitting = left.filter((each) => !each.is_own && fits(each));
    const others = left.filter((each) => !each.is_own && !fits(each));
    const labelOf = ({ name, service }: Helper) => (
      <>
        {t("pass.to", { name })} <small>({t(`service.${service}`)})</small>
      </>
    );
    return (
      <>
        {!organisations.some(fits) && <p class="muted">{t("pass.noneFits")}</p>}
        <div class="row">
          {fitting.map((each) => passButton(each.id, labelOf(each), isKindKnown ? "primary" : ""))}
          {own && passButton(own.id, t("pass.own"))}
        </div>
        {left.length > 0 && <small class="muted">{t("pass.effect")}</small>}
        {others.length > 0 && (
          <div class="one-line">
            <Form
              key={others.length}
              submit={t("pass.submit")}
              onSubmit={(values) => pass(values.text("organisation_id"))}
            >
              <Select
                name="organisation_id"
                label={t("pass.other")}
                options={others
                  .map(helperOption)
                  .map(({ value, label, hint }) => ({ value, label: joined([label, hint]) }))}
                required
              />
            </Form>
          </div>
        )}
      </>
    );
  }

  return (
    <section class="stack tight pass-on" aria-label={t("pass")}>
      <h3>{t("pass")}</h3>
      <div aria-live="polite">
        <ul class="entries" aria-label={t("pass.passed")}>
          {passed.map((there) => (
            <PassedTo key={there.organisation_id} there={there} />
          ))}
        </ul>
      </div>
      {failure}
      {mayPass && <Corrections demand={demand} learnt={learnt} onChange={setLearnt} />}
      {mayPass && <div class="row">{passed.map(followUp)}</div>}
      <Loaded resource={incidents}>{(known) => mayPass && choices(known.organisations)}</Loaded>
    </section>
  );
}

function PassedTo({ there }: { there: Passed }) {
  const mayCommand = there.organisation_id === me().organisation.id && hasRole(COMMANDERS);
  return (
    <li>
      <div class="row">
        <strong>{there.organisation}</strong>
        <IncidentTag state={there.state} />
        {mayCommand && <a href={`#${deskPathOf(there.incident_id)}`}>{t("pass.toDesk")}</a>}
      </div>
      {there.state === "received" && !mayCommand && <p class="muted">{t("pass.undecided")}</p>}
      <UnitStates units={there.units} />
    </li>
  );
}
