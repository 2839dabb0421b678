import { api, items, unwrap } from "@shared/api/client";
import { Form } from "@shared/forms/Form";
import { Select } from "@shared/forms/fields";
import { useResource } from "@shared/live/resource";
import { me } from "@shared/session";
import { Loaded } from "@shared/ui/Loaded";
import { Notice } from "@shared/ui/Notice";
import { useAction } from "@shared/ui/useAction";
import { namedOptions } from "../../data";
import { putAway } from "../actions";
import { atDemand, type Demand } from "../model";
import { t } from "../text";

export function HandOver({ demand }: { demand: Demand }) {
  const { run, failure } = useAction("demands");
  const ownId = me().organisation.id;
  const centres = useResource(
    async () =>
      (await items(api.GET("/v1/centres"))).filter(
        (each) => each.takes_demands && each.id !== ownId,
      ),
    [],
  );
  const { neighbours, sector } = demand;
  if (neighbours.length === 0 && centres.data.value?.length === 0) return null;

  async function handTo(organisation_id: string) {
    await unwrap(
      api.POST("/v1/demands/{demand_id}/hand-over", {
        ...atDemand(demand.id),
        body: { organisation_id },
      }),
    );
    putAway(demand.id);
  }

  return (
    <section class="stack tight one-line">
      <h3>{t("handOver.title")}</h3>
      {neighbours.map(({ organisation_id: id, organisation: centre, sector: theirs }, position) => (
        <Notice key={`${id} ${theirs}`} tone={!sector && position === 0 ? "warning" : "plain"}>
          <span>
            {t(!sector && position === 0 ? "handOver.isTheirs" : "handOver.mayBeTheirs", {
              sector: theirs,
            })}
          </span>
          {id !== ownId && (
            <button type="button" onClick={() => run(() => handTo(id))}>
              {t("handOver.to", { centre })}
            </button>
          )}
        </Notice>
      ))}
      {failure}
      <Loaded resource={centres}>
        {(others) =>
          others.length > 0 && (
            <Form
              submit={t("handOver")}
              onSubmit={(values) => handTo(values.text("organisation_id"))}
            >
              <Select
                name="organisation_id"
                label={t("handOver.other")}
                hint={t("handOver.effect")}
                options={namedOptions(others)}
                required
              />
            </Form>
          )
        }
      </Loaded>
    </section>
  );
}
