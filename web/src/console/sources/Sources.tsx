import { api, unwrap } from "@shared/api/client";
import type { Source } from "@shared/api/types";
import { hasRole, MANAGERS } from "@shared/session";
import { Loaded } from "@shared/ui/Loaded";
import { Empty, Tag } from "@shared/ui/Notice";
import { byId, useRoster } from "../data";
import { HistoryButton } from "../history/History";
import { t } from "../text";
import { Filtered } from "../ui/Filtered";
import { Opener, RemoveButton } from "../ui/Opener";
import { Table } from "../ui/Table";
import { Connect } from "./Connect";
import { layoutName } from "./layoutName";
import { Silence } from "./Silence";
import { atSource, SourceForm, type SourceRoster } from "./SourceForm";

export function Sources() {
  const roster = useRoster("sources", "units", "stations", "layouts");
  return (
    <>
      <p class="muted">{t("source.about")}</p>
      <Loaded resource={roster}>
        {(loaded) =>
          loaded.units.length ? <SourceList roster={loaded} /> : <Empty>{t("needsUnit")}</Empty>
        }
      </Loaded>
    </>
  );
}

function SourceList({ roster }: { roster: SourceRoster }) {
  const { sources, units, layouts } = roster;
  const mayManage = hasRole(MANAGERS);
  const unitsById = byId(units);
  const add = (
    <Opener label={t("source.add")} look="primary">
      {(close) => <SourceForm roster={roster} onDone={close} />}
    </Opener>
  );
  const actions = (source: Source) => (
    <div class="row actions">
      <Opener label={t("connect")} about={source.name}>
        {() => <Connect source={source} />}
      </Opener>
      <Opener label={t("edit")} about={source.name}>
        {(close) => <SourceForm source={source} roster={roster} onDone={close} />}
      </Opener>
      <RemoveButton
        name={source.name}
        effect={t("source.remove")}
        remove={() => unwrap(api.DELETE("/v1/sources/{source_id}", atSource(source)))}
      />
      <HistoryButton id={source.id} name={source.name} />
    </div>
  );
  return (
    <Filtered
      rows={sources}
      textOf={({ name, senders }) => [name, ...senders].join(" ")}
      empty={t("source.none")}
      action={mayManage && add}
    >
      {(rows) => (
        <Table
          label={t("sources")}
          rows={rows}
          columns={[
            { title: t("name"), cell: ({ name }) => <strong>{name}</strong> },
            { title: t("source.kind"), cell: (source) => <Kind source={source} /> },
            {
              title: t("source.layout"),
              cell: ({ layout }) => layoutName(layout, layouts),
            },
            {
              title: t("source.defaultUnit"),
              cell: (source) => unitsById.get(source.default_unit_id)?.callsign,
            },
            {
              title: t("source.reply"),
              cell: ({ reply_text, reply_to }) => (
                <>
                  {reply_text || "–"}
                  <small class="muted">{reply_to}</small>
                </>
              ),
            },
            { title: t("watch"), cell: ({ id }) => <Silence sourceId={id} /> },
            mayManage && { title: t("actions"), cell: actions },
          ]}
        />
      )}
    </Filtered>
  );
}

function Kind({ source: { kind, has_secret, senders } }: { source: Source }) {
  return (
    <>
      {t(`channel.${kind}`)}{" "}
      {kind !== "sms" && !has_secret && <Tag tone="warning">{t(`connect.${kind}.missing`)}</Tag>}
      <small class="muted">{senders.join(", ")}</small>
    </>
  );
}
