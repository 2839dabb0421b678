import { useState } from "preact/hooks";
import { useResource } from "../live/resource";
import { Loaded } from "../ui/Loaded";
import { Empty, Tag } from "../ui/Notice";
import { EquipmentEditor } from "./EquipmentEditor";
import { type Equipment, fetchEquipment } from "./model";
import { t } from "./text";
import "./equipment.css";

/** What a unit carries. Its crew and the chiefs may change the list. */
export function EquipmentList({ unitId }: { unitId: string }) {
  const resource = useResource(() => fetchEquipment(unitId), ["units"], unitId);
  const [mode, setMode] = useState<"opened" | "editing" | "edited">("opened");
  const finish = (saved?: Equipment) => {
    if (saved) resource.amend(() => saved);
    setMode("edited");
  };
  return (
    <div class="equipment stack">
      <Loaded resource={resource}>
        {(equipment) =>
          mode === "editing" ? (
            <EquipmentEditor key={unitId} unitId={unitId} opened={equipment} onDone={finish} />
          ) : (
            <>
              <Items items={equipment.items} />
              <button
                type="button"
                ref={mode === "edited" ? takeFocus : undefined}
                onClick={() => setMode("editing")}
              >
                {t("equipment.edit")}
              </button>
            </>
          )
        }
      </Loaded>
    </div>
  );
}

const takeFocus = (button: HTMLElement | null) => button?.focus();

function Items({ items }: Pick<Equipment, "items">) {
  if (items.length === 0) return <Empty>{t("equipment.none")}</Empty>;
  return (
    <ul class="carried-items" aria-label={t("equipment")}>
      {items.map(({ name, quantity, is_consumable }) => (
        <li key={name}>
          <span>
            {name} {is_consumable && <Tag>{t("equipment.consumable")}</Tag>}{" "}
            {quantity === 0 && <Tag tone="warning">{t("equipment.noneLeft")}</Tag>}
          </span>
          <strong>{quantity}</strong>
        </li>
      ))}
    </ul>
  );
}
