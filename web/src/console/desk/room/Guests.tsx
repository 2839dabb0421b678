import { api, unwrap } from "@shared/api/client";
import { useAction } from "@shared/ui/useAction";
import type { Demand } from "../model";
import { desk, stateOf } from "../state";
import { t as deskText } from "../text";
import { guestsOf } from "./stay";
import { t } from "./text";

const PATH = "/v1/demands/{demand_id}/guests/{member_id}";

export function Guests({ demand }: { demand: Demand }) {
  const { run, failure } = useAction("demands");
  const colleagues = (desk.data.value?.agents ?? []).filter(
    (each) => each.serves_citizens && each.id !== demand.agent_id,
  );
  const invited = guestsOf(demand.id);
  const toggle = (member_id: string) => {
    const options = { params: { path: { demand_id: demand.id, member_id } } };
    const call = invited.includes(member_id) ? api.DELETE(PATH, options) : api.PUT(PATH, options);
    return run(() => unwrap(call));
  };
  return (
    <details>
      <summary>{t("guests")}</summary>
      {!colleagues.length && <p class="muted">{t("guests.none")}</p>}
      <ul class="stack tight">
        {colleagues.map((agent) => (
          <li key={agent.id} class="row">
            <button type="button" class="small" onClick={() => toggle(agent.id)}>
              {t(invited.includes(agent.id) ? "guests.sendAway" : "guests.bring", {
                name: agent.name,
              })}
            </button>
            <span class="muted">{deskText(`agent.${stateOf(agent)}`)}</span>
          </li>
        ))}
      </ul>
      {failure}
    </details>
  );
}
