import type { Health } from "@shared/api/types";
import { Notice, Tag } from "@shared/ui/Notice";
import { t } from "../text";
import { Table } from "../ui/Table";
import { hasFailed, isSlow } from "./assessment";
import { duration } from "./duration";
import { Section } from "./parts";

export function Deliveries({ health: { channels, callouts } }: { health: Health }) {
  return (
    <Section title={t("health.deliveries")}>
      <Table
        label={t("health.deliveries")}
        rows={channels.map((each) => ({ ...each, id: each.channel }))}
        columns={[
          {
            title: t("health.channel"),
            cell: ({ channel }) => <strong>{t(`channel.${channel}`)}</strong>,
          },
          { title: t("health.sent"), cell: ({ sent }) => sent },
          {
            title: t("health.failed"),
            cell: ({ failed }) => (failed ? <Tag tone="danger">{failed}</Tag> : 0),
          },
          { title: t("health.median"), cell: (each) => time(each.median_milliseconds) },
          { title: t("health.slowest"), cell: (each) => time(each.slowest_milliseconds) },
        ]}
      />
      {channels.some(hasFailed) && <Notice tone="warning">{t("health.failed.advice")}</Notice>}
      {channels.some((each) => isSlow(each.slowest_milliseconds)) && (
        <Notice tone="warning">{t("health.slowest.advice")}</Notice>
      )}
      <p class="muted">{t("health.deliveries.about", { count: callouts })}</p>
    </Section>
  );
}

const time = (milliseconds: number | null) =>
  isSlow(milliseconds) ? (
    <Tag tone="warning">{duration(milliseconds)}</Tag>
  ) : (
    duration(milliseconds)
  );
