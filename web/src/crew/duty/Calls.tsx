import { api, items } from "@shared/api/client";
import { lack, timesOf, type VolunteerCall } from "@shared/duty/model";
import { useResource } from "@shared/live/resource";
import { Loaded } from "@shared/ui/Loaded";
import { Notice } from "@shared/ui/Notice";
import { useAction } from "@shared/ui/useAction";
import { useState } from "preact/hooks";
import { adopt } from "./plan";
import { t } from "./text";

/** The calls for volunteers that this member could answer. */
export function Calls() {
  const calls = useResource(() => items(api.GET("/v1/volunteer-calls")), ["roster"]);
  const { run, failure } = useAction("roster");
  // A call leaves the list once it is filled, and its volunteer must still see that it worked.
  const [taken, setTaken] = useState<VolunteerCall>();
  async function take(call: VolunteerCall) {
    const params = { path: { call_id: call.id } };
    await adopt(api.PUT("/v1/volunteer-calls/{call_id}/volunteer", { params }));
    calls.amend((known) => known.filter(({ id }) => id !== call.id));
    setTaken(call);
  }
  const card = (call: VolunteerCall) => (
    <section key={call.id} class="card stack tight duty-call">
      <h2>{t("call.title", { callsign: call.callsign })}</h2>
      <p>
        <strong>{timesOf(call)}</strong>
        <br />
        {lack(call)}
      </p>
      {call.note && <p class="quoted prose">{`${call.by}: ${call.note}`}</p>}
      <button type="button" class="primary" onClick={() => run(() => take(call))}>
        {t("call.take")}
      </button>
    </section>
  );
  return (
    <>
      {taken && <Notice tone="good">{t("call.taken", { times: timesOf(taken) })}</Notice>}
      {failure}
      {/* Mostly there is none, so nothing is shown while they load. */}
      {calls.data.value && (
        <Loaded resource={calls}>{(all) => all.filter((it) => it.may_take).map(card)}</Loaded>
      )}
    </>
  );
}
