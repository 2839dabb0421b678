import { api, unwrap } from "@shared/api/client";
import type { Position } from "@shared/api/types";
import { changed } from "@shared/live/changes";
import { coordinates } from "@shared/map/geometry";
import { hasRole, MANAGERS } from "@shared/session";
import { ConditionForm, markLabel } from "@shared/surroundings/ConditionForm";
import {
  atWater,
  detailsOf,
  lastReportOf,
  nameOf,
  type WaterSource,
} from "@shared/surroundings/model";
import { lookOf, MapSymbol } from "@shared/surroundings/symbols";
import { Question } from "@shared/ui/Dialog";
import { Loaded } from "@shared/ui/Loaded";
import { Tag } from "@shared/ui/Notice";
import { useState } from "preact/hooks";
import { Filtered } from "../ui/Filtered";
import { Opener, RemoveButton } from "../ui/Opener";
import { Table } from "../ui/Table";
import { ShowButton } from "./BoundarySets";
import { EditButton } from "./Editor";
import type { WaterInView } from "./inView";
import type { Draft } from "./model";
import { t } from "./text";

interface Props {
  water: WaterInView;
  someWater?: WaterSource;
  show: (position: Position) => void;
  edit: (draft: Draft) => void;
}

export function WaterList({ water, someWater, show, edit }: Props) {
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
                { title: t("name"), cell: (source) => <Name source={source} /> },
                {
                  title: t("position"),
                  cell: ({ address, position }) => (
                    <>
                      {address}
                      <small class="muted">{coordinates(position)}</small>
                    </>
                  ),
                },
                { title: t("water.details"), cell: (source) => <Facts source={source} /> },
                {
                  title: t("actions"),
                  cell: (source) => <Actions source={source} show={show} edit={edit} />,
                },
              ]}
            />
          )}
        </Filtered>
      )}
    </Loaded>
  );
}

function Name({ source }: { source: WaterSource }) {
  return (
    <>
      <MapSymbol look={lookOf(source)} /> {nameOf(source)}
      <small class="muted">{t(`water.${source.kind}`)}</small>
    </>
  );
}

function Facts({ source }: { source: WaterSource }) {
  const { condition, is_working, added_by } = source;
  return (
    <>
      {detailsOf(source)}
      {added_by && <small class="muted">{t("water.addedBy", { name: added_by })}</small>}
      {condition && (
        <p>
          <Tag tone={is_working ? "good" : "danger"}>
            {t(is_working ? "water.working" : "water.broken")}
          </Tag>{" "}
          {lastReportOf(source)}
        </p>
      )}
    </>
  );
}

function Actions({ source, show, edit }: { source: WaterSource } & Pick<Props, "show" | "edit">) {
  return (
    <div class="row actions">
      <ShowButton name={nameOf(source)} show={() => show(source.position)} />
      <Opener label={markLabel(source.is_working)} about={nameOf(source)}>
        {(close) => <ConditionForm source={source} onDone={close} />}
      </Opener>
      {hasRole(MANAGERS) && (
        <EditButton name={nameOf(source)} edit={() => edit({ of: "water", source })} />
      )}
      {hasRole(MANAGERS) && (
        <RemoveButton
          name={nameOf(source)}
          effect={t("water.remove")}
          remove={() => unwrap(api.DELETE("/v1/water/{water_id}", atWater(source)))}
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
