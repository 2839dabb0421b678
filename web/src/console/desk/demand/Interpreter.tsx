import { api, unwrap } from "@shared/api/client";
import { Notice } from "@shared/ui/Notice";
import { useAction } from "@shared/ui/useAction";
import { atDemand, type Demand } from "../model";
import { desk } from "../state";
import { t } from "../text";
import { Countdown } from "../timers";
import { languageName, topicName, waysInWords } from "../words";
import { Facts } from "./Facts";

/** As the agent sees it. */
export function Interpreter({ demand, mayHandle }: { demand: Demand; mayHandle: boolean }) {
  const { run, failure } = useAction("demands");
  const { state, partner, is_awaited, wait_ends_at } = demand.interpreter;
  if (state === "none" && !(mayHandle && desk.data.value?.has_interpreting_centre)) return null;
  const wanted = state === "none" || state === "asking_system";
  const isComing = state === "called" || state === "asking_system";
  const decide = () =>
    unwrap(
      api.PUT("/v1/demands/{demand_id}/interpreter", { ...atDemand(demand.id), body: { wanted } }),
    );
  return (
    <section class="stack tight">
      <h3>{t("role.interpreter")}</h3>
      <div class="spread">
        <p>
          <span role="status">
            {t(`interpreter.${state}`, { name: partner })}{" "}
            {isComing && demand.state === "answered" && (
              <strong>{t(is_awaited ? "interpreter.hold" : "interpreter.byText")}</strong>
            )}
          </span>{" "}
          {wait_ends_at && <Countdown until={wait_ends_at} />}
        </p>
        {mayHandle && (
          <button type="button" onClick={() => run(decide)}>
            {t(wanted ? "interpreter.call" : "interpreter.letGo")}
          </button>
        )}
      </div>
      {failure}
    </section>
  );
}

/** As the interpreter sees it. */
export function CallForInterpreter({ demand }: { demand: Demand }) {
  const { state, partner } = demand.interpreter;
  return (
    <section class="stack tight">
      {state === "ready" && <Notice tone="warning">{t("call.held")}</Notice>}
      {state === "joined" && <Notice tone="good">{t("call.joined", { name: partner })}</Notice>}
      <Facts
        facts={[
          [t("call.centre"), demand.for_centre],
          [t("caller.ways"), waysInWords(demand.ways)],
          [t("language"), demand.language && languageName(demand.language)],
          [t("raise.what"), topicName(demand.topic)],
        ]}
      />
    </section>
  );
}
