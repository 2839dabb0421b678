import { api, unwrap } from "@shared/api/client";
import { Problem } from "@shared/api/problem";
import { Form, type Submit } from "@shared/forms/Form";
import { TextField } from "@shared/forms/fields";
import type { Values } from "@shared/forms/values";
import { changed } from "@shared/live/changes";
import { useResource } from "@shared/live/resource";
import { Loaded } from "@shared/ui/Loaded";
import { Notice } from "@shared/ui/Notice";
import { Opener } from "../ui/Opener";
import type { EquipmentItem, Incident } from "./model";
import { t } from "./text";
import "./incidents.css";

type Used = Incident["equipment_used"];

export function EquipmentUsed({ incident }: { incident: Incident }) {
  const named = [...incident.callouts, ...incident.equipment_used];
  const units = [...new Map(named.map(({ unit_id, callsign }) => [unit_id, callsign]))];
  return (
    <section class="stack tight" aria-label={t("equipment")}>
      <h3>{t("equipment")}</h3>
      {units.length === 0 && <p class="muted">{t("equipment.noUnits")}</p>}
      <ul class="entries">
        {units.map(([unitId, callsign]) => {
          const used = incident.equipment_used.filter((each) => each.unit_id === unitId);
          return (
            <li key={unitId}>
              <div class="spread">
                <strong>{callsign}</strong>
                <Opener label={t("equipment.record")} about={callsign}>
                  {(close) => (
                    <UseForm incidentId={incident.id} unitId={unitId} used={used} close={close} />
                  )}
                </Opener>
              </div>
              <p class={used.length ? "prose" : "muted"}>
                {used.map(({ name, quantity }) => `${quantity} × ${name}`).join(" · ") ||
                  t("equipment.nothing")}
              </p>
            </li>
          );
        })}
      </ul>
    </section>
  );
}

interface Line {
  field: string;
  name: string;
  used: number;
  /** What has been used up is already off the list, and may still be counted. */
  most: number;
}

function lineOf({ name, quantity = 1, is_consumable }: EquipmentItem, recorded: Used): Line {
  const used = recorded.find((each) => each.name === name)?.quantity ?? 0;
  // A dot in a field's name would be taken for a path.
  const field = encodeURIComponent(name).replaceAll(".", "%2E");
  return { field, name, used, most: is_consumable ? quantity + used : Math.max(quantity, used) };
}

function quantityOf(values: Values, { field, most }: Line): number {
  const quantity = values.number(field) ?? 0;
  if (Number.isInteger(quantity) && quantity >= 0 && quantity <= most) return quantity;
  throw Problem.ofField(field, t("equipment.range", { most }));
}

interface FormProps {
  incidentId: string;
  unitId: string;
  used: Used;
  close: () => void;
}

function UseForm({ incidentId, unitId, used, close }: FormProps) {
  // As it was on opening, so that saving leaves alone what the crew has recorded meanwhile.
  const lines = useResource(
    async () => {
      const params = { path: { unit_id: unitId } };
      const list = await unwrap(api.GET("/v1/units/{unit_id}/equipment", { params }));
      return list.items.map((item) => lineOf(item, used));
    },
    [],
    unitId,
    { isOnRequestOnly: true },
  );
  const record: Submit = async (values) => {
    const entered = (lines.data.value ?? []).map(
      (line) => [line, quantityOf(values, line)] as const,
    );
    for (const [line, quantity] of entered.filter(([line, quantity]) => quantity !== line.used)) {
      await unwrap(
        api.PUT("/v1/incidents/{incident_id}/equipment", {
          params: { path: { incident_id: incidentId } },
          body: { unit_id: unitId, name: line.name, quantity },
        }),
      );
      // A later line may fail, and this one then be typed back to what it was.
      line.used = quantity;
    }
    changed("incidents");
    close();
  };
  return (
    <Loaded resource={lines}>
      {(listed) =>
        listed.length === 0 ? (
          <Notice>{t("equipment.noList")}</Notice>
        ) : (
          <Form submit={t("save")} onSubmit={record} onCancel={close}>
            <p class="muted">{t("equipment.effect")}</p>
            <div class="used-lines">
              {listed.map(({ field, name, used, most }) => (
                <TextField
                  key={field}
                  name={field}
                  label={name}
                  hint={t("equipment.of", { most })}
                  inputMode="numeric"
                  initial={used || ""}
                />
              ))}
            </div>
          </Form>
        )
      }
    </Loaded>
  );
}
