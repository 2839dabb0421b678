import { api, unwrap } from "@shared/api/client";
import { go } from "@shared/route";
import { Notice } from "@shared/ui/Notice";
import { useAction } from "@shared/ui/useAction";
import { atIncident } from "./model";
import { incidents } from "./overview";
import { Age, titleOf } from "./parts";
import { keepApart, write } from "./saving";
import type { Sheet } from "./sheet";
import { sheetFor } from "./sheets";
import { t } from "./text";

/** Open incidents that may be the same emergency. */
export function Alike({ sheet }: { sheet: Sheet }) {
  const { run, failure } = useAction("incidents");
  const { apartIds } = sheet.jottings.value;
  const ids = sheet.isDraft
    ? sheet.proposal?.alike.map(({ id }) => id)
    : incidents.value.find(({ id }) => id === sheet.id.value)?.alike_ids;
  const alike = incidents.value.filter(({ id }) => ids?.includes(id) && !apartIds.includes(id));

  // A draft is saved first, so that its caller and its details reach the other incident.
  async function merge(incident_id: string) {
    await write(sheet);
    const [params, body] = [atIncident(sheet.id.value), { incident_id }];
    const whole = await unwrap(api.POST("/v1/incidents/{incident_id}/merge", { params, body }));
    sheet.sendFailures.value = [];
    sheetFor(incident_id).learn(whole);
    go(`/dispatch/${incident_id}`);
  }

  function part(id: string) {
    if (sheet.isDraft) sheet.jot({ apartIds: [...apartIds, id] });
    else void run(() => keepApart(sheet.id.value, id));
  }

  return (
    <>
      {alike.map((other) => (
        <Notice key={other.id} tone="warning">
          <span>
            <strong>{t("alike.to")}</strong> <a href={`#/dispatch/${other.id}`}>{titleOf(other)}</a>{" "}
            {[other.address, ...other.units.map((unit) => unit.callsign), ""].join(" · ")}
            <span aria-hidden="true">
              <Age since={other.received_at} />
            </span>
          </span>
          <span class="row">
            <button type="button" class="small" onClick={() => run(() => merge(other.id))}>
              {t("alike.merge")}
            </button>
            <button type="button" class="small" onClick={() => part(other.id)}>
              {t("alike.apart")}
            </button>
          </span>
        </Notice>
      ))}
      {failure}
    </>
  );
}
