import { api, unwrap } from "@shared/api/client";
import { Problem } from "@shared/api/problem";
import { go } from "@shared/route";
import { explain } from "@shared/text";
import { Notice } from "@shared/ui/Notice";
import { useId, useState } from "preact/hooks";
import { type Kind, LIMITS, pathOf } from "./model";
import { figure, t } from "./text";
import { send } from "./transfer";

const MEGABYTE = 1024 * 1024;

function refusalOf(kind: Kind, [file, ...others]: File[]): string | undefined {
  if (!file || others.length) return t("file.onlyOne");
  if (!file.size) return t("file.empty", { name: file.name });
  const isPacked = kind === "streets" && !/\.(osm|xml)$/i.test(file.name);
  const limit = isPacked ? LIMITS.packedMegabytes : LIMITS.megabytes;
  if (file.size <= limit * MEGABYTE) return undefined;
  const size = figure(Math.ceil((file.size / MEGABYTE) * 10) / 10);
  return t(kind === "streets" ? "streets.tooLarge" : "file.tooLarge", {
    name: file.name,
    size,
    limit,
  });
}

export function FilePicker({ kind }: { kind: Kind }) {
  const id = useId();
  const [refusal, setRefusal] = useState<string>();
  const [isStarting, setStarting] = useState(false);
  const [isDraggedOver, setDraggedOver] = useState(false);
  const what = kind === "jurisdictions" ? "areas" : "rows";
  const formats =
    kind === "streets"
      ? t("streets.formats", { packed: LIMITS.packedMegabytes, plain: LIMITS.megabytes })
      : `${t(`file.formats.${what}`)} ${t(`file.limits.${what}`, { size: LIMITS.megabytes, count: figure(LIMITS[what]) })}`;

  async function take(files: File[]) {
    const [[file], refused] = [files, refusalOf(kind, files)];
    setRefusal(refused);
    if (!file || refused || isStarting) return;
    setStarting(true);
    try {
      const body = { kind, file_name: file.name, size: file.size };
      const upload = await unwrap(api.POST("/v1/imports", { body }));
      void send(upload, file);
      go(pathOf(upload));
    } catch (error) {
      setRefusal(explain(Problem.from(error)));
    }
    setStarting(false);
  }

  function chosen(input: HTMLInputElement) {
    const files = [...(input.files ?? [])];
    // Otherwise choosing the same file again, once it is mended, would go unnoticed.
    input.value = "";
    if (files.length) void take(files);
  }

  function dragged(event: DragEvent) {
    event.preventDefault();
    setDraggedOver(event.type === "dragover");
    if (event.type === "drop") void take([...(event.dataTransfer?.files ?? [])]);
  }

  return (
    <>
      {refusal && <Notice tone="danger">{refusal}</Notice>}
      {/* biome-ignore lint/a11y/noStaticElementInteractions: the input inside does the same by keyboard */}
      <div
        class={isDraggedOver ? "drop-zone over" : "drop-zone"}
        onDragOver={dragged}
        onDragLeave={dragged}
        onDrop={dragged}
      >
        <input
          id={id}
          type="file"
          class="unseen"
          aria-describedby={`${id}-notes`}
          onChange={(event) => chosen(event.currentTarget)}
        />
        <label for={id} class="button primary">
          {t("file.choose")}
        </label>
        <p role="status">{t(isStarting ? "state.uploading" : "file.drop")}</p>
        <p id={`${id}-notes`} class="muted">
          {formats}
          <br />
          {t("file.previewFirst")}
        </p>
      </div>
    </>
  );
}
