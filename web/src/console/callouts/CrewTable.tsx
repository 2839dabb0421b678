import type { Callout, CrewMember, Delivery } from "@shared/api/types";
import { RecordAnswer } from "@shared/callout/Commands";
import { Name, Standing } from "@shared/callout/Standing";
import { clockTime } from "@shared/text/time";
import { Tag } from "@shared/ui/Notice";
import { t } from "../text";
import { type Column, Table } from "../ui/Table";

type Row = CrewMember | Callout["off_duty"][number];

const LADDER_CHANNELS: Delivery["channel"][] = ["push", "sms", "voice"];

/** These share a column, since few members have them. */
const isByOtherChannel = ({ channel, failure }: Delivery) =>
  !LADDER_CHANNELS.includes(channel) && failure !== "no_address";

export function CrewTable({ callout }: { callout: Callout }) {
  const rows: Row[] = [...callout.crew, ...callout.off_duty];
  const channelColumn = (channel: Delivery["channel"]): Column<Row> => ({
    title: t(`channel.${channel}`),
    cell: (row) =>
      "answer" in row && (
        <DeliveryState delivery={row.deliveries.find((each) => each.channel === channel)} />
      ),
  });
  const tried = callout.crew.flatMap(({ deliveries }) => deliveries);
  if (rows.length === 0) return null;
  return (
    <Table
      label={t("crew")}
      rows={rows}
      columns={[
        {
          title: t("crew"),
          cell: (row) => (
            <>
              <Name person={row} />
              {"answer" in row && row.is_asked && (
                <small class="muted">{t("callouts.reserve")}</small>
              )}
            </>
          ),
        },
        {
          title: t("callouts.answer"),
          cell: (row) =>
            "answer" in row ? (
              <Answer member={row} isPreAlert={callout.is_pre_alert} />
            ) : (
              <Tag>{t("offDuty")}</Tag>
            ),
        },
        channelColumn("push"),
        channelColumn("sms"),
        tried.some(({ channel }) => channel === "voice") && channelColumn("voice"),
        tried.some(isByOtherChannel) && {
          title: t("callouts.otherChannels"),
          cell: (row) =>
            "answer" in row &&
            row.deliveries.filter(isByOtherChannel).map((each) => (
              <div key={each.channel}>
                {t(`channel.${each.channel}`)}: <DeliveryState delivery={each} />
              </div>
            )),
        },
        callout.me.may_command && {
          title: t("callouts.record"),
          cell: (row) => <RecordAnswer callout={callout} member={row} />,
        },
      ]}
    />
  );
}

function Answer({ member, isPreAlert }: { member: CrewMember; isPreAlert: boolean }) {
  const { answered_at, via, arrives_at } = member;
  return (
    <>
      <Standing member={member} isPreAlert={isPreAlert} />
      {arrives_at && member.answer === "accepted" && (
        <small>{t("callouts.arrives", { time: clockTime(arrives_at) })}</small>
      )}
      {answered_at && via && (
        <small class="muted">
          {clockTime(answered_at)} {t(`via.${via}`)}
        </small>
      )}
    </>
  );
}

function DeliveryState({ delivery }: { delivery?: Delivery }) {
  if (!delivery) return <span class="muted">–</span>;
  const { channel, state, failure, failure_code, provider } = delivery;
  // Having no smartphone is no fault, and should not look like one.
  if (failure === "no_address") return <span class="muted">{t(`delivery.no_${channel}`)}</span>;
  if (failure === "unanswered") {
    return (
      <>
        <Tag tone="warning">{t("delivery.unanswered")}</Tag>
        <small class="muted">{t("delivery.unanswered.hint")}</small>
      </>
    );
  }
  if (!failure) {
    return (
      <>
        {t.orElse(`delivery.${channel}.${state}`, t(`delivery.${state}`))}
        <small class="muted">{t.orElse(`provider.${provider}`, provider)}</small>
      </>
    );
  }
  return (
    <>
      <Tag tone="danger">{t(state === "pending" ? "delivery.retrying" : "delivery.failed")}</Tag>
      <small>
        {t(`failure.${failure}`)} {failure_code && `(${failure_code})`}
      </small>
    </>
  );
}
