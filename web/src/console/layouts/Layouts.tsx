import { api, unwrap } from "@shared/api/client";
import type { TaughtLayout } from "@shared/api/types";
import { Form, type Submit } from "@shared/forms/Form";
import { TextField } from "@shared/forms/fields";
import { route } from "@shared/route";
import { Loaded } from "@shared/ui/Loaded";
import { Empty } from "@shared/ui/Notice";
import { useLayoutEffect } from "preact/hooks";
import { byId, useRaw, useRoster } from "../data";
import { HistoryButton } from "../history/History";
import { Opener, RemoveButton } from "../ui/Opener";
import { Table } from "../ui/Table";
import { atLayout } from "./SaveLayout";
import { Teacher, type Teaching } from "./Teacher";
import { t } from "./text";

/** `id` is a layout's, or `new`, which a message's id and its source's may follow. */
export function Layouts({ id }: { id?: string }) {
  const resource = useRoster("layouts", "sources", "units");
  const [, , messageId, sourceId] = route.value;
  // The list and the teacher are two pages to the keyboard, though one to the menu.
  useLayoutEffect(() => document.querySelector("h1")?.focus(), [id]);

  function view(roster: Teaching) {
    if (!id) return <LayoutList {...roster} />;
    if (messageId) return <FromMessage key={messageId} {...{ roster, messageId, sourceId }} />;
    if (id === "new") {
      const onlySource = roster.sources.length === 1 ? roster.sources[0] : undefined;
      return <Teacher key={id} roster={roster} sourceId={onlySource?.id} />;
    }
    const saved = byId(roster.layouts).get(id);
    if (!saved) return <Empty>{t("problem.not_found")}</Empty>;
    const given = { saved, sample: saved.sample, sourceId: saved.source_ids[0] };
    return (
      <>
        <p>{t("layouts.teaching", { name: saved.name })}</p>
        <Teacher key={id} roster={roster} {...given} />
      </>
    );
  }
  return <Loaded resource={resource}>{view}</Loaded>;
}

function FromMessage(props: { roster: Teaching; messageId: string; sourceId?: string }) {
  return (
    <Loaded resource={useRaw(props.messageId)}>
      {({ subject, text }) => (
        <Teacher roster={props.roster} sample={{ subject, text }} sourceId={props.sourceId} />
      )}
    </Loaded>
  );
}

function LayoutList({ layouts, sources }: Teaching) {
  const sourcesById = byId(sources);
  const usersOf = ({ source_ids }: TaughtLayout) =>
    source_ids.map((id) => sourcesById.get(id)?.name).join(", ");
  return (
    <>
      <div class="spread">
        <p class="muted narrow">{t("layouts.about")}</p>
        <a class="button primary" href="#/layouts/new">
          {t("layouts.add")}
        </a>
      </div>
      {layouts.length ? (
        <Table
          label={t("layouts")}
          rows={layouts}
          columns={[
            { title: t("name"), cell: ({ name }) => <strong>{name}</strong> },
            { title: t("method"), cell: ({ definition }) => t(`method.${definition.method}`) },
            {
              title: t("layouts.usedBy"),
              cell: (layout) => usersOf(layout) || <span class="muted">{t("layouts.unused")}</span>,
            },
            { title: t("actions"), cell: (layout) => <Actions layout={layout} /> },
          ]}
        />
      ) : (
        <Empty>{t("layouts.none")}</Empty>
      )}
    </>
  );
}

function Actions({ layout }: { layout: TaughtLayout }) {
  const { id, name, definition, sample } = layout;
  const rename: Submit = (values) => {
    const body = { name: values.text("name"), definition, sample };
    return unwrap(api.PUT("/v1/layouts/{layout_id}", { ...atLayout(layout), body }));
  };
  return (
    <div class="row actions">
      <a class="button small" href={`#/layouts/${id}`} aria-label={`${t("layouts.anew")}: ${name}`}>
        {t("layouts.anew")}
      </a>
      <Opener label={t("layouts.rename")} about={name}>
        {(close) => (
          <Form
            submit={t("save")}
            onSubmit={(...sent) => rename(...sent).then(close)}
            onCancel={close}
          >
            <TextField name="name" label={t("name")} initial={name} required />
          </Form>
        )}
      </Opener>
      <RemoveButton
        name={name}
        effect={t(layout.source_ids.length ? "layouts.remove.inUse" : "layouts.remove")}
        remove={() => unwrap(api.DELETE("/v1/layouts/{layout_id}", atLayout(layout)))}
      />
      <HistoryButton id={id} name={name} />
    </div>
  );
}
