import { fetchCalloutLog } from "@shared/api/callouts";
import { summaryOf } from "@shared/callout/Details";
import { strengthOf } from "@shared/callout/Strength";
import { dateAndTime } from "@shared/text/time";
import { Paged } from "@shared/ui/Paged";
import { t } from "../text";
import { Table } from "../ui/Table";
import { CalloutPanel } from "./CalloutPanel";
import { CalloutTag } from "./marks";

export function PastCallouts({ id }: { id?: string }) {
  if (id) return <CalloutPanel key={id} id={id} />;
  return (
    <Paged
      fetchPage={(cursor) => fetchCalloutLog("all", cursor)}
      subjects={["callout"]}
      empty={t("noCalloutsYet")}
    >
      {(callouts) => (
        <Table
          label={t("pastCallouts")}
          rows={callouts}
          columns={[
            { title: t("time"), cell: (callout) => dateAndTime(callout.raised_at) },
            { title: t("unit"), cell: (callout) => callout.callsign },
            {
              title: t("raise.what"),
              cell: (callout) => <a href={`#/past/${callout.id}`}>{summaryOf(callout)}</a>,
            },
            { title: t("address"), cell: (callout) => callout.details.address },
            { title: t("crew"), cell: strengthOf },
            { title: t("state"), cell: (callout) => <CalloutTag callout={callout} /> },
          ]}
        />
      )}
    </Paged>
  );
}
