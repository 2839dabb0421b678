import { api, unwrap } from "@shared/api/client";
import type { Source, SourceKind, Unit } from "@shared/api/types";
import { Form, type Submit } from "@shared/forms/Form";
import { Select, TextArea, TextField } from "@shared/forms/fields";
import { Loaded } from "@shared/ui/Loaded";
import { useState } from "preact/hooks";
import { status } from "../data";
import { t } from "../text";
import { Connect } from "./Connect";

const KINDS: SourceKind[] = ["mail", "sms", "api"];

export const atSource = ({ id }: Source) => ({ params: { path: { source_id: id } } });

interface Props {
  source?: Source;
  units: Unit[];
  onDone: () => void;
}

export function SourceForm({ source, units, onDone }: Props) {
  const [kind, setKind] = useState(source?.kind ?? "mail");
  const [added, setAdded] = useState<Source>();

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
          {kind !== "api" && (
            <TextArea
              name="senders"
              label={t("source.senders")}
              hint={t(`source.senders.${kind}`)}
              initial={source?.senders.join("\n")}
              required
            />
          )}
          <Select
            name="layout"
            label={t("source.layout")}
            options={layouts.map((value) => ({ value, label: t.orElse(`layout.${value}`, value) }))}
            initial={source?.layout ?? layouts[0]}
          />
          <Select
            name="default_unit_id"
            label={t("source.defaultUnit")}
            hint={t("source.defaultUnit.hint")}
            options={units.map(({ id, callsign }) => ({ value: id, label: callsign }))}
            initial={source?.default_unit_id}
            required
          />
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
