import { api, items } from "@shared/api/client";
import { useResource } from "@shared/live/resource";
import { redirect, route } from "@shared/route";
import { dateAndTime } from "@shared/text/time";
import { Loaded } from "@shared/ui/Loaded";
import { Table } from "../ui/Table";
import { FilePicker } from "./FilePicker";
import { KINDS, type Kind, pathOf } from "./model";
import { OneImport } from "./OneImport";
import { StateTag } from "./parts";
import { t } from "./text";
import "./imports.css";

/** `#/import/KIND` chooses a file, and `#/import/KIND/ID` follows its import. */
export function Imports() {
  const [, named, id] = route.value;
  if (id) return <OneImport key={id} id={id} />;
  const kind = KINDS.find((each) => each === named) ?? "members";
  return (
    <div class="imports stack">
      <section class="card stack">
        <KindChoice chosen={kind} />
        <FilePicker key={kind} kind={kind} />
      </section>
      <Recent />
    </div>
  );
}

function KindChoice({ chosen }: { chosen: Kind }) {
  return (
    <fieldset class="field">
      <legend>{t("kind")}</legend>
      <div class="import-kinds">
        {KINDS.map((kind) => (
          <label key={kind}>
            <input
              type="radio"
              name="kind"
              checked={kind === chosen}
              onChange={() => redirect(`/import/${kind}`)}
            />
            <strong>{t(`kind.${kind}`)}</strong>
            <small class="muted">{t(`kind.${kind}.hint`)}</small>
          </label>
        ))}
      </div>
    </fieldset>
  );
}

function Recent() {
  const recent = useResource(() => items(api.GET("/v1/imports")), ["roster"]);
  return (
    <section class="stack tight">
      <h2>{t("recent")}</h2>
      <Loaded resource={recent}>
        {(imports) =>
          imports.length ? (
            <Table
              label={t("recent")}
              rows={imports}
              columns={[
                {
                  title: t("file"),
                  cell: (each) => <a href={`#${pathOf(each)}`}>{each.file_name}</a>,
                },
                { title: t("recent.kind"), cell: (each) => t(`kind.${each.kind}`) },
                { title: t("recent.started"), cell: (each) => dateAndTime(each.created_at) },
                { title: t("recent.state"), cell: (each) => <StateTag upload={each} /> },
              ]}
            />
          ) : (
            <p class="empty">{t("recent.none")}</p>
          )
        }
      </Loaded>
    </section>
  );
}
