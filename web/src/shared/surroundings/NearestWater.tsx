import { useState } from "preact/hooks";
import type { Position } from "../api/types";
import { useResource } from "../live/resource";
import { coordinates } from "../map/geometry";
import { Tag } from "../ui/Notice";
import { AddWater } from "./AddWater";
import { ConditionForm, markLabel } from "./ConditionForm";
import {
  detailsOf,
  fetchNearestWater,
  lastReportOf,
  nameOf,
  type WaterSource,
  wayTo,
} from "./model";
import { lookOf, MapSymbol } from "./symbols";
import { t } from "./text";

const WORKING_LISTED = 3;

/** Its forms open in place: a dialog would cover the answer bar, and the next alarm. */
export function NearestWater({ position }: { position: Position }) {
  const [adding, setAdding] = useState<"open" | "done">();
  const { data, problem } = useResource(
    () => fetchNearestWater(position, WORKING_LISTED),
    ["roster"],
    coordinates(position),
  );
  const sources = data.value;
  return (
    <section class="card stack tight nearest-water" aria-label={t("water.nearest")}>
      <strong>{t("water.nearest")}</strong>
      {problem.value && (
        <p class="notice warning">{t(sources ? "water.outOfDate" : "water.failed")}</p>
      )}
      {!sources && !problem.value && <p class="muted">{t("water.loading")}</p>}
      {sources?.every((each) => !each.is_working) && <p class="muted">{t("water.none")}</p>}
      {!!sources?.length && (
        <ul>
          {sources.map((source) => (
            <Source key={source.id} source={source} from={position} />
          ))}
        </ul>
      )}
      <div aria-live="polite">{adding === "done" && t("water.added")}</div>
      <button
        type="button"
        aria-expanded={adding === "open"}
        onClick={() => setAdding(adding === "open" ? undefined : "open")}
      >
        {t("water.add")}
      </button>
      {adding === "open" && (
        <AddWater
          near={position}
          onAdded={() => setAdding("done")}
          onCancel={() => setAdding(undefined)}
        />
      )}
    </section>
  );
}

function Source({ source, from }: { source: WaterSource; from: Position }) {
  const [isMarking, setMarking] = useState(false);
  const { kind, is_working, address, position, condition } = source;
  const names = new Set([t(`water.${kind}`), nameOf(source), address]);
  return (
    <li>
      <MapSymbol look={lookOf(source)} />
      <p>
        <strong>{wayTo(from, position)}</strong>{" "}
        {!is_working && <Tag tone="danger">{t("water.broken")}</Tag>}
      </p>
      <div class="facts">
        <p>{[...names].filter(Boolean).join(" · ")}</p>
        <p class="muted">{detailsOf(source)}</p>
        {condition && (
          <p class="muted">
            {is_working && `${t("water.working")}: `}
            {lastReportOf(source)}
          </p>
        )}
      </div>
      <button
        type="button"
        aria-expanded={isMarking}
        aria-label={`${markLabel(is_working)}: ${nameOf(source)}`}
        onClick={() => setMarking(!isMarking)}
      >
        {markLabel(is_working)}
      </button>
      {isMarking && <ConditionForm source={source} onDone={() => setMarking(false)} />}
    </li>
  );
}
