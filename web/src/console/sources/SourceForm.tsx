import { api, unwrap } from "@shared/api/client";
import type { Source, SourceKind } from "@shared/api/types";
import { Form, type Submit } from "@shared/forms/Form";
import { Select, TextArea, TextField } from "@shared/forms/fields";
import { me } from "@shared/session";
import { Loaded } from "@shared/ui/Loaded";
import { useState } from "preact/hooks";
import { byId, namedOptions, type Roster, status } from "../data";
import { t } from "../text";
import { timeZoneOptions } from "../ui/timeZones";
import { AreaFields, areaIn } from "./AreaFields";
import { Connect } from "./Connect";
import { GridField, gridCode } from "./grids";

const KINDS: SourceKind[] = ["mail", "sms", "api"];
const SAME_ZONE = "same";

export type SourceRoster = Omit<Roster, "members">;

export const atSource = ({ id }: Source) => ({ params: { path: { source_id: id } } });

interface Props {
  source?: Source;
  roster: SourceRoster;
  onDone: () => void;
}

export function SourceForm({ source, roster, onDone }: Props) {
  const { units, stations } = roster;
  const [kind, setKind] = useState(source?.kind ?? "mail");
  const [added, setAdded] = useState<Source>();
  const [unitId, setUnitId] = useState(source?.default_unit_id ?? "");
  const station = byId(stations).get(byId(units).get(unitId)?.station_id ?? "");

  const save: Submit = async (values, header) => {
    const body = {
      kind,
      name: values.text("name"),
      senders: values.lines("senders"),
      layout: values.text("layout"),
      default_unit_id: values.text("default_unit_id"),
      reply_text: values.text("reply_text"),
      reply_to: values.text("reply_to").trim() || null,
      test_phrase: values.text("test_phrase"),
      expected_every_hours: values.number("expected_every_hours") ?? null,
      area: areaIn(values),
      crs: gridCode(values.text("crs")),
      time_zone: values.text("time_zone") === SAME_ZONE ? null : values.text("time_zone"),
    };
    if (source)
      await unwrap(api.PUT("/v1/sources/{source_id}", { ...atSource(source), body })).then(onDone);
    else setAdded(await unwrap(api.POST("/v1/sources", { params: { header }, body })));
  };

  // A new source is of no use until the centre knows where to send.
  if (added) return <Connect source={added} />;
  return (
    <Loaded resource={status}>
      {({ layouts }) => (
        <Form submit={t("save")} onSubmit={save} onCancel={onDone}>
          <TextField name="name" label={t("name")} initial={source?.name} required />
          {!source && (
            <Select
              name="kind"
              label={t("source.kind")}
              options={KINDS.map((value) => ({ value, label: t(`channel.${value}`) }))}
              initial={kind}
              onChange={(value) => setKind(value as SourceKind)}
            />
          )}
          <TextArea
            name="senders"
            label={t("source.senders")}
            hint={t(`source.senders.${kind}`)}
            initial={source?.senders.join("\n")}
            required={kind !== "api"}
          />
          <Select
            name="layout"
            label={t("source.layout")}
            hint={t("source.layout.hint")}
            options={[
              ...layouts.map((value) => ({ value, label: t.orElse(`layout.${value}`, value) })),
              ...namedOptions(roster.layouts),
            ]}
            initial={source?.layout ?? "auto"}
          />
          <Select
            name="default_unit_id"
            label={t("source.defaultUnit")}
            hint={t("source.defaultUnit.hint")}
            options={units.map(({ id, callsign }) => ({ value: id, label: callsign }))}
            initial={unitId}
            onChange={setUnitId}
            required
          />
          <AreaFields source={source} station={station} />
          <div class="pair">
            <GridField initial={source?.crs} />
            <Select
              name="time_zone"
              label={t("organisation.timeZone")}
              hint={t("source.timeZone.hint")}
              options={[
                {
                  value: SAME_ZONE,
                  label: t("source.timeZone.same", { zone: me().organisation.time_zone }),
                },
                ...timeZoneOptions(source?.time_zone),
              ]}
              initial={source?.time_zone ?? SAME_ZONE}
            />
          </div>
          <div class="pair">
            <TextField
              name="reply_text"
              label={t("source.reply")}
              hint={t("source.reply.hint")}
              initial={source?.reply_text}
            />
            <TextField
              name="reply_to"
              label={t("source.replyTo")}
              initial={source?.reply_to}
              inputMode="tel"
            />
          </div>
          <TextField
            name="test_phrase"
            label={t("source.testPhrase")}
            hint={t("source.testPhrase.hint")}
            initial={source?.test_phrase}
          />
          <TextField
            name="expected_every_hours"
            label={t("source.everyHours")}
            hint={t("source.everyHours.hint")}
            initial={source?.expected_every_hours}
            inputMode="numeric"
          />
        </Form>
      )}
    </Loaded>
  );
}
