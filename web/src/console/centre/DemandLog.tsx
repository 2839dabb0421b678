import { api, unwrap } from "@shared/api/client";
import { hasRole, REVIEWERS } from "@shared/session";
import { dateAndTime } from "@shared/text/time";
import { Tag } from "@shared/ui/Notice";
import { Paged } from "@shared/ui/Paged";
import { stopwatch } from "../desk/clock";
import { DemandPanel } from "../desk/demand/DemandPanel";
import type { Demand } from "../desk/model";
import { Elapsed } from "../desk/timers";
import { joined, placeOf, standingOf, talkOf, titleOf } from "../desk/words";
import { Table } from "../ui/Table";
import { Figures } from "./Figures";
import { t } from "./text";

const REST_MS = 2000;

const fetchPage = (cursor?: string) =>
  unwrap(api.GET("/v1/demands", { params: { query: { cursor } } }));

export function DemandLog({ id }: { id?: string }) {
  if (id) return <DemandPanel key={id} id={id} closeTo="#/demands" />;
  return (
    <>
      <Figures />
      <h2>{t("log")}</h2>
      <Paged fetchPage={fetchPage} subjects={["demands"]} restMs={REST_MS} empty={t("log.none")}>
        {(demands) => <Lines demands={demands} />}
      </Paged>
    </>
  );
}

function Wait({ demand: { entered_at, answered_at, ended_at } }: { demand: Demand }) {
  const until = answered_at ?? ended_at;
  return until ? (
    stopwatch(Date.parse(until) - Date.parse(entered_at))
  ) : (
    <Elapsed since={entered_at} />
  );
}

function Lines({ demands }: { demands: Demand[] }) {
  return (
    <Table
      label={t("demandLog")}
      rows={demands}
      columns={[
        { title: t("time"), cell: (demand) => dateAndTime(demand.entered_at) },
        {
          title: t("raise.what"),
          cell: (demand) => (
            <>
              <a href={`#/demands/${demand.id}`}>{titleOf(demand)}</a>
              <small class="muted">{placeOf(demand)}</small>
            </>
          ),
        },
        {
          title: t("caller"),
          cell: (demand) => (
            <>
              {joined([demand.name, t(`entrance.${demand.entrance}`)])}
              <small class="muted">{talkOf(demand)}</small>
            </>
          ),
        },
        { title: t("log.wait"), cell: (demand) => <Wait demand={demand} /> },
        { title: t("role.agent"), cell: (demand) => demand.agent_name },
        {
          title: t("state"),
          cell: (demand) => (
            <Tag tone={demand.state === "ended" && !demand.agent_id ? "warning" : "plain"}>
              {standingOf(demand)}
            </Tag>
          ),
        },
        hasRole(REVIEWERS) && {
          title: t("log.recording"),
          cell: (demand) =>
            demand.entrance !== "interpreting" && (
              <a href={`#/recordings/${demand.id}`}>{t("log.playBack")}</a>
            ),
        },
      ]}
    />
  );
}
