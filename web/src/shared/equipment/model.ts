import { api, unwrap } from "../api/client";
import type { components } from "../api/schema";
import { numberIn } from "../forms/editing";
import { type Keyed, keyFinder } from "../forms/merge";

export type Equipment = components["schemas"]["EquipmentOut"];

export interface Row extends Keyed {
  name: string;
  quantity: string;
  is_consumable: boolean;
}

const atUnit = (unit_id: string) => ({ params: { path: { unit_id } } });

export const fetchEquipment = (unitId: string) =>
  unwrap(api.GET("/v1/units/{unit_id}/equipment", atUnit(unitId)));

export function saveEquipment(unitId: string, revision: number, rows: Row[]) {
  const items = rows.map(({ name, quantity, is_consumable }) => ({
    name,
    quantity: numberIn(quantity),
    is_consumable,
  }));
  const body = { revision, items };
  return unwrap(api.PUT("/v1/units/{unit_id}/equipment", { ...atUnit(unitId), body }));
}

export function rowsOf({ items }: Equipment, known: Row[] = []): Row[] {
  const keyOf = keyFinder(known, ({ name }) => name);
  return items.map(({ name, quantity = 1, is_consumable = false }) => ({
    key: keyOf(name),
    name,
    quantity: String(quantity),
    is_consumable,
  }));
}
