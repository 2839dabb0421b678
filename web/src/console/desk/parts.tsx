import { Tag } from "@shared/ui/Notice";
import { Pictogram } from "../../help/pictograms";
import { type Demand, isQueued } from "./model";
import { desk } from "./state";
import { t } from "./text";

export function Sign({ demand: { topic } }: { demand: Demand }) {
  if (topic) return <Pictogram topic={topic} />;
  return (
    <span class="pictogram blank" aria-hidden="true">
      ?
    </span>
  );
}

export function PriorityTag({ demand: { priority } }: { demand: Demand }) {
  return <Tag tone={priority === 3 ? "danger" : "plain"}>{t(`priorityTag.${priority}`)}</Tag>;
}

export function Flags({ demand }: { demand: Demand }) {
  const isOpen = demand.state !== "ended";
  return (
    <>
      {demand.has_overflowed && (
        <Tag tone={isQueued(demand) ? "danger" : "plain"}>{t("flag.overflowed")}</Tag>
      )}
      {demand.may_be_flood && <Tag tone="warning">{t("flag.flood")}</Tag>}
      {demand.caller_left_at && isOpen && <Tag tone="warning">{t("flag.left")}</Tag>}
    </>
  );
}

const MOST_LINKS = 5;

export function Alike({ demand: { alike_ids: ids } }: { demand: Demand }) {
  if (ids.length === 0) return null;
  const open = desk.data.value?.demands ?? [];
  return (
    <p class="row alike">
      <Tag tone="warning">{t("flag.alike")}</Tag>
      {ids.slice(0, MOST_LINKS).map((id) => {
        const number = open.findIndex((each) => each.id === id) + 1;
        return (
          <a key={id} href={`#/desk/${id}`}>
            {t(number ? "flag.alike.open" : "flag.alike.ended", { number })}
          </a>
        );
      })}
      {ids.length > MOST_LINKS && <span>+{ids.length - MOST_LINKS}</span>}
    </p>
  );
}

interface SegmentsProps<Value> {
  label: string;
  values: readonly Value[];
  chosen: Value;
  nameOf: (value: Value) => string;
  onChoose: (value: Value) => void;
}

/** Buttons and not radios, whose arrow keys would send every value that they pass. */
export function Segments<Value extends string | number>({
  label,
  values,
  chosen,
  nameOf,
  onChoose,
}: SegmentsProps<Value>) {
  return (
    <fieldset class="segments" aria-label={label}>
      {values.map((value) => (
        <button
          key={value}
          type="button"
          aria-pressed={value === chosen}
          onClick={() => onChoose(value)}
        >
          {nameOf(value)}
        </button>
      ))}
    </fieldset>
  );
}
