import { api, items, unwrap } from "@shared/api/client";
import { Problem } from "@shared/api/problem";
import type { Callout } from "@shared/api/types";
import { Form } from "@shared/forms/Form";
import { TextField } from "@shared/forms/fields";
import type { Values } from "@shared/forms/values";
import { atIncident } from "@shared/incident/model";
import { changed } from "@shared/live/changes";
import { useResource } from "@shared/live/resource";
import { Dialog } from "@shared/ui/Dialog";
import { Loaded } from "@shared/ui/Loaded";
import { Empty } from "@shared/ui/Notice";
import { useState } from "preact/hooks";
import { t } from "../text";
import { atUnit, unitOf } from "./units";

async function fetchLines({ incident_id, unit_id }: Callout) {
  const at = { params: { path: { incident_id, unit_id } } };
  const [list, used] = await Promise.all([
    unwrap(api.GET("/v1/units/{unit_id}/equipment", atUnit(unit_id))),
    items(api.GET("/v1/incidents/{incident_id}/equipment/{unit_id}", at)),
  ]);
  // After a merge, one thing may have a line from each incident.
  const usedOf = (name: string) =>
    used.reduce((sum, each) => sum + (each.name === name ? each.quantity : 0), 0);
  return list.items.map(({ name, quantity = 0, is_consumable }) => ({
    name,
    quantity,
    isConsumable: !!is_consumable,
    used: usedOf(name),
  }));
}

type Line = Awaited<ReturnType<typeof fetchLines>>[number];

export function EquipmentUsed({ callout }: { callout: Callout }) {
  const { answer } = callout.me;
  const isUnanswered = callout.me.may_answer && answer !== "accepted";
  if (callout.is_pre_alert || isUnanswered || !unitOf(callout)) return null;
  return <Tally key={callout.id} callout={callout} />;
}

function Tally({ callout }: { callout: Callout }) {
  const lines = useResource(() => fetchLines(callout), ["units"], callout.incident_id);
  const [shown, setShown] = useState<Line[]>();
  return (
    <section class="card stack tight" aria-label={t("equipment.used")}>
      <h2>{t("equipment.used")}</h2>
      <Loaded resource={lines}>
        {(all) =>
          all.length ? (
            <>
              <ul>
                {all
                  .filter(({ used }) => used > 0)
                  .map(({ name, used }) => (
                    <li key={name}>
                      {used} × {name}
                    </li>
                  ))}
              </ul>
              <button type="button" onClick={() => setShown(all)}>
                {t("equipment.record")}
              </button>
            </>
          ) : (
            <Empty>{t("equipment.none", { callsign: callout.callsign })}</Empty>
          )
        }
      </Loaded>
      <a class="button" href={`#/vehicles/${callout.unit_id}`}>
        {t("equipment.list")}
      </a>
      {shown && <UseForm callout={callout} lines={shown} onClose={() => setShown(undefined)} />}
    </section>
  );
}

function countIn(values: Values, line: Line, position: number): number {
  const field = `used${position}`;
  const count = values.number(field) ?? 0;
  const most = line.isConsumable ? line.quantity + line.used : Math.max(line.quantity, line.used);
  if (Number.isInteger(count) && count >= 0 && count <= most) return count;
  throw Problem.ofField(field, t("equipment.range", { most }));
}

interface FormProps {
  callout: Callout;
  /** As they were when it opened. Only what differs is sent, so another's counts stand. */
  lines: Line[];
  onClose: () => void;
}

function UseForm({ callout, lines, onClose }: FormProps) {
  async function save(values: Values): Promise<void> {
    const counted = lines.map((line, position) => ({
      line,
      quantity: countIn(values, line, position),
    }));
    for (const { line, quantity } of counted) {
      if (quantity === line.used) continue;
      const body = { unit_id: callout.unit_id, name: line.name, quantity };
      const at = atIncident(callout.incident_id);
      await unwrap(api.PUT("/v1/incidents/{incident_id}/equipment", { ...at, body }));
    }
    changed("units");
    onClose();
  }
  return (
    <Dialog title={`${callout.callsign}: ${t("equipment.used")}`} onClose={onClose}>
      <Form submit={t("equipment.save")} onSubmit={save} onCancel={onClose}>
        {lines.map(({ name, quantity, isConsumable, used }, position) => (
          <TextField
            key={name}
            name={`used${position}`}
            label={name}
            hint={t(isConsumable ? "equipment.left" : "equipment.carried", { quantity })}
            inputMode="numeric"
            initial={used || ""}
          />
        ))}
      </Form>
    </Dialog>
  );
}
