import { type Column, Table } from "../ui/Table";
import { amount, duration, type Labelled, type Measure, type Report, read, spelt } from "./model";
import { t } from "./text";

const PERCENTILES = ["median", "p90", "p95"] as const;

function columnsFor(measure: Measure): Column<Labelled>[] {
  if (measure === "callouts")
    return [
      { title: t("measure.callouts"), cell: ({ group }) => amount(group.callouts) },
      { title: t("stoodDown"), cell: ({ group }) => amount(group.stood_down) },
    ];
  const counted = (part: "known" | "missing"): Column<Labelled> => ({
    title: t(part),
    cell: ({ group }) => amount(read(group, measure)[part]),
  });
  if (measure === "contract")
    return [
      {
        title: t("measure.contract"),
        cell: ({ group }) => spelt(measure, read(group, measure).value),
      },
      { title: t("contracted"), cell: ({ group }) => duration(group.contract_seconds) },
      { title: t("met"), cell: ({ group }) => amount(group.contract.met) },
      { title: t("missed"), cell: ({ group }) => amount(group.contract.missed) },
      counted("missing"),
    ];
  const times = PERCENTILES.map((part) => ({
    title: t(part),
    cell: ({ group }: Labelled) => duration(group.times[measure]?.[part]),
  }));
  return [...times, counted("known"), counted("missing")];
}

export function GroupTable(props: { label: string; rows: Labelled[]; measure: Measure }) {
  const first: Column<Labelled> = { title: t("group"), cell: ({ label }) => label };
  const columns = [first, ...columnsFor(props.measure)];
  return <Table label={props.label} rows={props.rows} columns={columns} />;
}

export function ChannelTable({ channels }: Pick<Report, "channels">) {
  const rows = channels.map((each) => ({ ...each, id: each.channel }));
  type Row = (typeof rows)[number];
  return (
    <Table
      label={t("by.channel")}
      rows={rows}
      columns={[
        { title: t("channels.channel"), cell: ({ id }) => t.orElse(`channel.${id}`, id) },
        { title: t("measure.callouts"), cell: (row) => amount(row.callouts) },
        { title: t("channels.tried"), cell: (row) => amount(row.tried) },
        { title: t("channels.confirmed"), cell: (row) => amount(row.delivery.known) },
        { title: t("channels.unconfirmed"), cell: (row) => amount(row.delivery.missing) },
        { title: t("channels.failed"), cell: (row) => amount(row.failed) },
        ...PERCENTILES.map((part) => ({
          title: t(part),
          cell: (row: Row) => duration(row.delivery[part]),
        })),
      ]}
    />
  );
}
