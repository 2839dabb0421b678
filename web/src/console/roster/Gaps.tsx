import { api, unwrap } from "@shared/api/client";
import { HOUR_MS, iso } from "@shared/duty/localTime";
import { instantIn, MomentField } from "@shared/duty/MomentField";
import { lack, timesOf, type VolunteerCall } from "@shared/duty/model";
import { Form, type Submit } from "@shared/forms/Form";
import { TextField } from "@shared/forms/fields";
import { hasRole, MANAGERS } from "@shared/session";
import { Tag } from "@shared/ui/Notice";
import { useAction } from "@shared/ui/useAction";
import { useState } from "preact/hooks";
import { Opener } from "../ui/Opener";
import type { Gap, UnitCover } from "./model";
import { t } from "./text";

const GAPS_AT_FIRST = 2;
// A volunteer takes all of a call, and nobody would take a week.
const LONGEST_OFFERED_MS = 72 * HOUR_MS;
const PART_OFFERED_MS = 24 * HOUR_MS;

interface Props {
  unit: UnitCover;
  calls: VolunteerCall[];
  /** Where the period that was asked for ends. */
  horizon: string;
}

/** A unit's gaps in words, with the calls for volunteers that they have. */
export function Gaps({ unit, calls, horizon }: Props) {
  const [isWhole, setWhole] = useState(false);
  const callsIn = ({ start, end }: Gap) =>
    calls.filter(
      (call) =>
        call.unit_id === unit.id &&
        Date.parse(call.start) < Date.parse(end) &&
        Date.parse(start) < Date.parse(call.end),
    );
  const ahead = unit.gaps.filter((gap) => Date.parse(gap.end) > Date.now());
  const first = ahead.filter((gap, index) => index < GAPS_AT_FIRST || callsIn(gap).length);
  if (!ahead.length) return <p class="muted roster-gaps">{t("gaps.none")}</p>;
  return (
    <div class="roster-gaps">
      <ul aria-label={t("gaps.of", { callsign: unit.callsign })}>
        {/* Keyed by its end, since the start of a gap that has begun moves with the clock. */}
        {(isWhole ? ahead : first).map((gap) => (
          <li key={gap.end === horizon ? "last" : gap.end}>
            <div class="row">
              <span class="roster-when">{timesOf(gap, horizon)}</span>
              <strong>{lack(gap)}</strong>
              {hasRole(MANAGERS) && <CallButton unit={unit} gap={gap} calls={callsIn(gap)} />}
            </div>
            {callsIn(gap).map((call) => (
              <CallState key={call.id} call={call} />
            ))}
          </li>
        ))}
      </ul>
      {first.length < ahead.length && (
        <button
          type="button"
          class="link"
          aria-expanded={isWhole}
          onClick={() => setWhole(!isWhole)}
        >
          {isWhole ? t("gaps.fewer") : t("gaps.all", { count: ahead.length })}
        </button>
      )}
    </div>
  );
}

function CallButton({ unit, gap, calls }: Omit<Props, "horizon"> & { gap: Gap }) {
  let start = Math.max(Date.parse(gap.start), Date.now());
  for (const call of calls) {
    if (Date.parse(call.start) <= start + HOUR_MS) start = Math.max(start, Date.parse(call.end));
  }
  const laterCalls = calls.map((call) => Date.parse(call.start)).filter((at) => at > start);
  const end = Math.min(Date.parse(gap.end), ...laterCalls);
  if (end <= start) return null;
  const partEnd = Math.floor((start + PART_OFFERED_MS) / HOUR_MS) * HOUR_MS;
  const offer = { start, end: end - start > LONGEST_OFFERED_MS ? partEnd : end };
  return (
    <Opener label={t("call.make")} about={`${unit.callsign}, ${timesOf(gap)}`}>
      {(close) => <CallForm unitId={unit.id} offer={offer} onDone={close} />}
    </Opener>
  );
}

interface FormProps {
  unitId: string;
  offer: { start: number; end: number };
  onDone: () => void;
}

function CallForm({ unitId, offer, onDone }: FormProps) {
  const [{ start, end }] = useState(offer);
  const submit: Submit = async (values, header) => {
    const body = {
      unit_id: unitId,
      start: iso(instantIn(values, "start", start)),
      end: iso(instantIn(values, "end", end)),
      note: values.text("note"),
    };
    await unwrap(api.POST("/v1/volunteer-calls", { params: { header }, body }));
    onDone();
  };
  return (
    <Form submit={t("call.send")} onSubmit={submit} onCancel={onDone}>
      <p>{t("call.explained")}</p>
      <div class="pair">
        <MomentField name="start" label={t("plan.starts")} initial={start} />
        <MomentField name="end" label={t("plan.ends")} initial={end} />
      </div>
      <TextField name="note" label={t("plan.note")} />
    </Form>
  );
}

function CallState({ call }: { call: VolunteerCall }) {
  const { run, failure } = useAction("roster");
  const params = { path: { call_id: call.id } };
  const withdraw = () => unwrap(api.DELETE("/v1/volunteer-calls/{call_id}", { params }));
  const names = call.volunteers.join(", ");
  return (
    <div class="row roster-call">
      <Tag tone="warning">{t("call.open")}</Tag>
      <span>
        {timesOf(call)}. {t("call.asked", { count: call.asked })}{" "}
        {names ? t("call.volunteers", { names }) : t("call.nobodyYet")}
      </span>
      {hasRole(MANAGERS) && (
        <button
          type="button"
          class="small"
          aria-label={`${t("call.withdraw")}: ${call.callsign}, ${timesOf(call)}`}
          onClick={() => run(withdraw)}
        >
          {t("call.withdraw")}
        </button>
      )}
      {failure}
    </div>
  );
}
