import { api, items, unwrap } from "@shared/api/client";
import { Problem } from "@shared/api/problem";
import type { Definition, Sample, Source, TaughtLayout } from "@shared/api/types";
import { Form, type Submit } from "@shared/forms/Form";
import { Select, TextField } from "@shared/forms/fields";
import { go } from "@shared/route";
import { namedOptions } from "../data";
import { atSource } from "../sources/SourceForm";
import { t } from "./text";

export const NO_SOURCE = "none";

export const atLayout = ({ id }: TaughtLayout) => ({ params: { path: { layout_id: id } } });

/** A PUT replaces every field, so they are fetched now: teaching may have taken an hour. */
async function setOnSource(sourceId: string, layout: string): Promise<void> {
  const source = (await items(api.GET("/v1/sources"))).find(({ id }) => id === sourceId);
  if (!source) throw Problem.ofField("source_id", t("problem.not_found"));
  if (source.layout === layout) return;
  const { id: _id, has_secret: _hasSecret, ...fields } = source;
  const body = { ...fields, layout };
  await unwrap(api.PUT("/v1/sources/{source_id}", { ...atSource(source), body }));
}

interface Props {
  definition: Definition;
  sample: Sample;
  saved?: TaughtLayout;
  sources: Source[];
  sourceId?: string;
  onCancel: () => void;
}

export function SaveLayout({ definition, sample, saved, sources, sourceId, onCancel }: Props) {
  const save: Submit = async (values, header) => {
    const body = { name: values.text("name"), definition, sample };
    const layout = await unwrap(
      saved
        ? api.PUT("/v1/layouts/{layout_id}", { ...atLayout(saved), body })
        : api.POST("/v1/layouts", { params: { header }, body }),
    );
    if (values.text("source_id") !== NO_SOURCE)
      await setOnSource(values.text("source_id"), layout.id);
    go("/layouts");
  };
  return (
    <Form submit={t("save")} onSubmit={save} onCancel={onCancel}>
      <TextField name="name" label={t("name")} initial={saved?.name} required />
      <Select
        name="source_id"
        label={t("saving.source")}
        hint={t("saving.source.hint")}
        options={[{ value: NO_SOURCE, label: t("saving.noSource") }, ...namedOptions(sources)]}
        initial={sourceId ?? NO_SOURCE}
      />
      <p class="muted">{t("saving.sample")}</p>
    </Form>
  );
}
