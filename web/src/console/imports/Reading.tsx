import { Pick, Typed } from "./Control";
import { columnControl, controlsFor } from "./doubts";
import type { Choices, Finding, Import } from "./model";
import { ENCODINGS, grids } from "./suggestions";
import { t } from "./text";

type Format = "text" | "workbook" | "map";

interface Props {
  upload: Import;
  doubts: Finding[];
  choices: Choices;
  choose: (change: Partial<Choices>) => void;
}

// A title above the headings is seldom longer.
const HEADER_ROWS = 30;
// No heading is a lone line break, and the empty text already means "leave it unread".
const AUTOMATIC = "\n";

const plain = (values: string[]) => values.map((value) => ({ value, label: value }));

const automatic = (found: string | number | null, isChosen: boolean) =>
  found && !isChosen ? t("automatic.found", { found }) : t("automatic");

const doubtAbout = (name: string, { doubts, upload }: Props) =>
  doubts.find((finding) => controlsFor(finding, upload).includes(name));

/** How the file was read, each part of it as a control that has it read another way. */
export function Reading(props: Props) {
  const { upload, choices } = props;
  const { format, fields, columns } = upload.survey;
  // Nothing was recognised, and no choice would help.
  if (!format && !upload.cause?.choice && !choices.crs && !choices.encoding) return null;
  return (
    <section class="card stack">
      <div>
        <h3>{t("reading")}</h3>
        {format && (
          <p class="muted">{t(`format.${format as Format}`, { count: columns.length })}</p>
        )}
      </div>
      <div class="import-controls">
        <FileControls {...props} />
        {upload.kind === "jurisdictions" && <AreaControls {...props} />}
      </div>
      {upload.kind !== "jurisdictions" && fields.length > 0 && (
        <>
          <h3>{t("columns")}</h3>
          <div class="import-controls">
            {fields.map(({ field, column }) => (
              <ColumnControl key={field} field={field} column={column} {...props} />
            ))}
          </div>
        </>
      )}
    </section>
  );
}

function FileControls(props: Props) {
  const { upload, choices, choose } = props;
  const { format, sheets, sheet, encoding, header_row } = upload.survey;
  const control = (name: "sheet" | "encoding" | "header_row" | "crs") => ({
    name,
    value: String(choices[name] ?? ""),
    doubt: doubtAbout(name, props),
  });
  const isInQuestion = (name: "sheet" | "encoding" | "header_row") =>
    choices[name] !== null || !!doubtAbout(name, props);
  const auto = (name: "sheet" | "encoding" | "header_row", found: string | number | null) => ({
    value: "",
    label: automatic(found, upload.choices[name] !== null),
  });
  // Other headings follow from each of these, so columns chosen by their old ones are dropped.
  const afresh = { mapping: {}, name_field: null };
  const rowNumbers = Array.from({ length: HEADER_ROWS }, (_, index) => String(index + 1));
  return (
    <>
      {(sheets.length > 1 || isInQuestion("sheet")) && (
        <Pick
          {...control("sheet")}
          label={t(format === "map" ? "layer" : "sheet")}
          options={[auto("sheet", sheet), ...plain(sheets)]}
          onChange={(value) => choose({ ...afresh, header_row: null, sheet: value || null })}
        />
      )}
      {(encoding || isInQuestion("encoding")) && (
        <Pick
          {...control("encoding")}
          label={t("encoding")}
          options={[auto("encoding", encoding), ...ENCODINGS]}
          onChange={(value) => choose({ ...afresh, encoding: value || null })}
        />
      )}
      {(format === "text" || format === "workbook" || isInQuestion("header_row")) && (
        <Pick
          {...control("header_row")}
          label={t("headerRow")}
          options={[
            auto("header_row", header_row),
            { value: "0", label: t("headerRow.none") },
            ...plain(rowNumbers),
          ]}
          onChange={(value) => choose({ ...afresh, header_row: value ? Number(value) : null })}
        />
      )}
      {upload.kind !== "members" && (
        <Typed
          {...control("crs")}
          label={t("grid")}
          hint={t("grid.hint")}
          placeholder={t("automatic")}
          suggestions={grids()}
          onChange={(value) => choose({ crs: value || null })}
        />
      )}
    </>
  );
}

function AreaControls(props: Props) {
  const { upload, choices, choose } = props;
  const found = upload.survey.fields[0]?.column ?? null;
  return (
    <>
      <Pick
        name="name_field"
        label={t("nameField")}
        doubt={doubtAbout("name_field", props)}
        value={choices.name_field ?? ""}
        options={[
          { value: "", label: automatic(found, !!upload.choices.name_field) },
          ...plain(upload.survey.columns),
        ]}
        onChange={(value) => choose({ name_field: value || null })}
      />
      <Typed
        name="set_name"
        label={t("setName")}
        hint={t("setName.hint")}
        placeholder={upload.file_name.replace(/\.[^.]*$/, "")}
        value={choices.set_name ?? ""}
        onChange={(value) => choose({ set_name: value || null })}
      />
    </>
  );
}

function ColumnControl(props: Props & { field: string; column: string | null }) {
  const { upload, choices, choose, field, column } = props;
  const { columns, examples } = upload.survey;
  const doubt = doubtAbout(columnControl(field), props);
  const isOpen = !!doubt && doubt === upload.cause;
  const example = column && !isOpen && examples[columns.indexOf(column)];
  const isChosen = field in upload.choices.mapping;
  const found = column || isChosen ? automatic(column, isChosen) : t("column.none");

  function map(value: string) {
    const { [field]: _, ...others } = choices.mapping;
    choose({ mapping: value === AUTOMATIC ? others : { ...others, [field]: value } });
  }

  return (
    <Pick
      name={columnControl(field)}
      label={t.orElse(`field.${field}`, field)}
      hint={example ? t("column.example", { example }) : undefined}
      doubt={doubt}
      isUnused={!column && !doubt}
      value={choices.mapping[field] ?? AUTOMATIC}
      options={[
        { value: AUTOMATIC, label: isOpen ? t("form.choose") : found },
        { value: "", label: t("column.unread") },
        ...columns.map((value, index) => ({
          value,
          label: examples[index] ? `${value} · ${examples[index]}` : value,
        })),
      ]}
      onChange={map}
    />
  );
}
