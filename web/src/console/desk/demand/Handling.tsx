import { api, unwrap } from "@shared/api/client";
import { Form, type Submit } from "@shared/forms/Form";
import { Select } from "@shared/forms/fields";
import { hasRole, SUPERVISORS } from "@shared/session";
import { useAction } from "@shared/ui/useAction";
import { giveBack, putAway } from "../actions";
import { atDemand, type Demand, isCallForInterpreter, type Outcome, type Priority } from "../model";
import { Segments } from "../parts";
import { t } from "../text";

const PRIORITIES: Priority[] = [1, 2, 3];
const OF_DEMANDS: Outcome[] = [
  "help_sent",
  "advised",
  "already_known",
  "no_emergency",
  "no_contact",
];
const OF_CALLS: Outcome[] = ["interpreted", "no_contact"];

export function Handling({ demand }: { demand: Demand }) {
  const { run, failure } = useAction("demands");
  const { id } = demand;
  const isCall = isCallForInterpreter(demand);
  const mayEnd = demand.state === "answered" || (demand.may_be_flood && hasRole(SUPERVISORS));
  if (isCall && !mayEnd) return null;

  const prioritise = (priority: Priority) =>
    run(() =>
      unwrap(api.PUT("/v1/demands/{demand_id}/priority", { ...atDemand(id), body: { priority } })),
    );
  const end: Submit = async (values) => {
    const body = { outcome: values.text("outcome") as Outcome };
    await unwrap(api.POST("/v1/demands/{demand_id}/end", { ...atDemand(id), body }));
    putAway(id);
  };

  return (
    <section class="stack tight one-line">
      <h3>{t("handling")}</h3>
      {!isCall && (
        <div class="row">
          <span>{t("part.priority")}</span>
          <Segments
            label={t("part.priority")}
            values={PRIORITIES}
            chosen={demand.priority}
            nameOf={(each) => t(`priority.${each}`)}
            onChoose={prioritise}
          />
        </div>
      )}
      {mayEnd && (
        <Form submit={t("end")} onSubmit={end}>
          <Select
            name="outcome"
            label={t("end.outcome")}
            options={(isCall ? OF_CALLS : OF_DEMANDS).map((value) => ({
              value,
              label: t(`outcome.${value}`),
            }))}
            required
          />
        </Form>
      )}
      {demand.state === "answered" && (
        <div class="row">
          <button type="button" onClick={() => run(() => giveBack(id).then(() => putAway(id)))}>
            {t("giveBack")}
          </button>
          <small class="muted">{t("giveBack.effect")}</small>
        </div>
      )}
      {failure}
    </section>
  );
}
