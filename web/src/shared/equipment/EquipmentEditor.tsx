import { useEffect, useState } from "preact/hooks";
import { Problem } from "../api/problem";
import { Add, Drop, each, Faults, focusOn, Place, Switch, Text } from "../forms/editing";
import { isSame, merge, newKey } from "../forms/merge";
import { guardUnsaved } from "../forms/unsaved";
import { explain } from "../text";
import { Notice } from "../ui/Notice";
import { type Equipment, fetchEquipment, type Row, rowsOf, saveEquipment } from "./model";
import { t } from "./text";

const MOST_ITEMS = 300;

const blankRow = (): Row => ({ key: newKey(), name: "", quantity: "1", is_consumable: false });

interface Props {
  unitId: string;
  opened: Equipment;
  onDone: (saved?: Equipment) => void;
}

export function EquipmentEditor({ unitId, opened, onDone }: Props) {
  const [base, setBase] = useState(() => ({ revision: opened.revision, rows: rowsOf(opened) }));
  const [rows, setRows] = useState(() => (base.rows.length ? base.rows : [blankRow()]));
  const [problem, setProblem] = useState<Problem>();
  const [clashes, setClashes] = useState<string[]>();
  const [isSending, setSending] = useState(false);
  const isChanged = !isSame(rows, base.rows);
  useEffect(() => (isChanged ? guardUnsaved() : undefined), [isChanged]);
  // A phone's keyboard should not spring up over a list that only needs a count changed.
  useEffect(() => focusOn(base.rows.length ? "items.0.is_consumable" : "items.0"), []);

  const change = (changed: Row[]) => {
    // Errors name rows by their position.
    if (changed.length < rows.length) setProblem(undefined);
    setRows(changed);
  };

  async function catchUp() {
    const latest = await fetchEquipment(unitId);
    const theirs = rowsOf(latest, [...base.rows, ...rows]);
    const { merged, clashes } = merge(base.rows, rows, theirs);
    const clashing = new Set(clashes.map(([key]) => key));
    const named = [...rows, ...theirs].filter(({ key }) => clashing.delete(key));
    setClashes(named.map(({ name }) => name));
    setBase({ revision: latest.revision, rows: theirs });
    setRows(merged);
  }

  async function save(event: Event) {
    event.preventDefault();
    if (isSending) return;
    setSending(true);
    setProblem(undefined);
    setClashes(undefined);
    try {
      onDone(await saveEquipment(unitId, base.revision, rows));
    } catch (error) {
      const refusal = Problem.from(error);
      if (refusal.code === "edited_meanwhile")
        await catchUp().catch((failure) => setProblem(Problem.from(failure)));
      else setProblem(refusal);
      if (refusal.fields[0]) focusOn(refusal.fields[0].field);
    }
    setSending(false);
  }

  const items = new Place(rows, change, "items");
  const isAtRows = problem?.fields.some(({ field }) => field.startsWith("items."));
  return (
    <form class="stack" noValidate onSubmit={save}>
      <p class="muted">{t("equipment.hint")}</p>
      <Faults.Provider value={problem?.fields ?? []}>
        <ul class="edited-items">
          {each(items).map((row, index) => (
            <li key={row.value.key}>
              <ItemFields row={row} />
              <Drop
                from={items}
                index={index}
                label={t("equipment.remove", { name: row.value.name })}
              />
            </li>
          ))}
        </ul>
      </Faults.Provider>
      <Add to={items} make={blankRow} label={t("equipment.add")} most={MOST_ITEMS} />
      {problem && <Notice tone="danger">{isAtRows ? t("form.problem") : explain(problem)}</Notice>}
      {clashes && (
        <Notice tone="warning">
          {t("equipment.merged")}{" "}
          {clashes.length > 0 && t("equipment.clashes", { names: clashes.join("; ") })}
        </Notice>
      )}
      <div class="row">
        <button type="submit" class="primary" aria-disabled={isSending}>
          {t("equipment.save")}
        </button>
        <button type="button" onClick={() => onDone()}>
          {t("equipment.discard")}
        </button>
      </div>
    </form>
  );
}

function ItemFields({ row }: { row: Place<Row> }) {
  return (
    <fieldset aria-label={row.value.name || t("equipment.new")}>
      <Text
        at={row.at("name")}
        label={t("equipment.name")}
        placeholder={t("equipment.name")}
        isLabelUnseen
      />
      <Text
        at={row.at("quantity")}
        label={t("equipment.quantity")}
        inputMode="numeric"
        isLabelUnseen
      />
      <Switch at={row.at("is_consumable")} label={t("equipment.consumable")} />
    </fieldset>
  );
}
