import { api, unwrap } from "@shared/api/client";
import type { Position } from "@shared/api/types";
import { changed } from "@shared/live/changes";
import { coordinates } from "@shared/map/geometry";
import { hasRole, MANAGERS } from "@shared/session";
import { Question } from "@shared/ui/Dialog";
import { Loaded } from "@shared/ui/Loaded";
import { useState } from "preact/hooks";
import { Filtered } from "../ui/Filtered";
import { RemoveButton } from "../ui/Opener";
import { Table } from "../ui/Table";
import { ShowButton } from "./BoundarySets";
import { nameOf, type WaterSource } from "./model";
import { t } from "./text";
import type { WaterInView } from "./useWaterInView";

interface Props {
  water: WaterInView;
  someWater?: WaterSource;
  show: (position: Position) => void;
}

function detailsOf(source: WaterSource): string {
  const measures = (["flow", "diameter", "capacity"] as const).map(
    (measure) => source[measure] && `${t(`water.${measure}`)} ${source[measure]}`,
  );
  return [source.type, ...measures, source.notes].filter(Boolean).join(" · ");
}

export function WaterList({ water, someWater, show }: Props) {
  const isManager = hasRole(MANAGERS);
  const actions = (
    <div class="row">
      {someWater && water.data.value?.items.length === 0 && (
        <button type="button" onClick={() => show(someWater.position)}>
          {t("water.find")}
        </button>
      )}
      {isManager && <a href="#/import/water">{t("water.import")}</a>}
      {isManager && someWater && <RemoveAll />}
    </div>
  );
  return (
    <Loaded resource={water}>
      {(page) => (
        <Filtered
          rows={page?.items ?? []}
          textOf={(each) => [each.name, each.reference, each.address, detailsOf(each)].join(" ")}
          empty={t(someWater ? "water.noneInView" : "water.none")}
          action={actions}
        >
          {(rows) => (
            <Table
              label={t("list.water")}
              rows={rows}
              columns={[
                { title: t("name"), cell: nameOf },
                {
                  title: t("position"),
                  cell: ({ address, position }) => (
                    <>
                      {address}
                      <small class="muted">{coordinates(position)}</small>
                    </>
                  ),
                },
                { title: t("water.details"), cell: detailsOf },
                { title: t("actions"), cell: (source) => <Actions source={source} show={show} /> },
              ]}
            />
          )}
        </Filtered>
      )}
    </Loaded>
  );
}

function Actions({ source, show }: { source: WaterSource; show: Props["show"] }) {
  const at = { params: { path: { water_id: source.id } } };
  return (
    <div class="row actions">
      <ShowButton name={nameOf(source)} show={() => show(source.position)} />
      {hasRole(MANAGERS) && (
        <RemoveButton
          name={nameOf(source)}
          effect={t("water.remove")}
          remove={() => unwrap(api.DELETE("/v1/water/{water_id}", at))}
        />
      )}
    </div>
  );
}

function RemoveAll() {
  const [isAsking, setAsking] = useState(false);
  return (
    <>
      <button type="button" class="small" onClick={() => setAsking(true)}>
        {t("water.removeAll")}
      </button>
      {isAsking && (
        <Question
          title={t("water.removeAll")}
          yes={t("water.removeAll.yes")}
          action={() => unwrap(api.DELETE("/v1/water")).then(() => changed("roster"))}
          onClose={() => setAsking(false)}
        >
          {t("water.removeAll.effect")}
        </Question>
      )}
    </>
  );
}
