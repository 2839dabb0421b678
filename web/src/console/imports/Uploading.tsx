import { Problem } from "@shared/api/problem";
import { Notice } from "@shared/ui/Notice";
import { useEffect, useState } from "preact/hooks";
import { FilePicker } from "./FilePicker";
import type { Import } from "./model";
import { Failure, Progress } from "./parts";
import { t } from "./text";
import { askForPreview, forgetTransfer, send, transfers } from "./transfer";

export function Uploading({ upload, show }: { upload: Import; show: (upload: Import) => void }) {
  const transfer = transfers.value[upload.id];
  const [problem, setProblem] = useState<Problem>();
  const sent = transfer?.partsSent ?? upload.parts_received.length;
  const isWhole = sent === upload.part_count;

  async function read() {
    setProblem(undefined);
    try {
      show(await askForPreview(upload.id));
      forgetTransfer(upload.id);
    } catch (error) {
      setProblem(Problem.from(error));
    }
  }
  useEffect(() => {
    if (isWhole) void read();
  }, [isWhole]);

  // A reload loses the file. It is sent afresh: one of the same name and size may yet differ.
  if (!transfer && !isWhole) {
    return (
      <div class="card stack">
        <Notice tone="warning">{t("upload.interrupted")}</Notice>
        <FilePicker kind={upload.kind} />
      </div>
    );
  }
  const percent = Math.round((100 * sent) / upload.part_count);
  return (
    <div class="card stack">
      <Progress label={t("upload.progress", { percent })} done={sent} of={upload.part_count} />
      {transfer?.isRetrying && <Notice tone="warning">{t("upload.retrying")}</Notice>}
      {transfer?.problem && (
        <Failure problem={transfer.problem} retry={() => send(upload, transfer.file, sent)} />
      )}
      {problem && <Failure problem={problem} retry={read} />}
    </div>
  );
}
