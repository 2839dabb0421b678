import { api, unwrap } from "@shared/api/client";
import { changed } from "@shared/live/changes";
import { Question } from "@shared/ui/Dialog";
import { Loaded } from "@shared/ui/Loaded";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { atImport, type Import } from "./model";
import { Preview } from "./Preview";
import { Progress, StateTag } from "./parts";
import { Result } from "./Result";
import { figure, t } from "./text";
import { forgetTransfer } from "./transfer";
import { Uploading } from "./Uploading";
import { type Followed, useImport } from "./useImport";

export function OneImport({ id }: { id: string }) {
  const { resource, show } = useImport(id);
  const kind = resource.data.value?.upload.kind ?? "";
  return (
    <div class="imports stack">
      <p>
        <a href={`#/import/${kind}`}>{t("allImports")}</a>
      </p>
      {resource.problem.value?.status === 404 ? (
        <p class="empty">{t("gone")}</p>
      ) : (
        <Loaded resource={resource}>
          {(followed) => <Steps followed={followed} show={show} />}
        </Loaded>
      )}
    </div>
  );
}

interface Props {
  followed: Followed;
  show: (upload: Import) => void;
}

function Steps({ followed, show }: Props) {
  const { upload } = followed;
  const heading = useRef<HTMLHeadingElement>(null);
  // The control that led here has left the page, and would take the keyboard's place with it.
  useLayoutEffect(() => {
    if (document.activeElement === document.body) heading.current?.focus();
  }, [upload.state]);
  return (
    <>
      <div class="spread">
        <div class="row">
          <h2 ref={heading} tabIndex={-1} class="import-title">
            {t(`kind.${upload.kind}`)}: {upload.file_name}
          </h2>
          <StateTag upload={upload} />
        </div>
        {!["done", "failed", "cancelled"].includes(upload.state) && (
          <CancelButton upload={upload} show={show} />
        )}
      </div>
      <Step followed={followed} show={show} />
    </>
  );
}

function Step({ followed, show }: Props) {
  const { upload, earlier } = followed;
  switch (upload.state) {
    case "uploading":
      return <Uploading upload={upload} show={show} />;
    case "reading":
      if (earlier) return <Preview upload={upload} report={earlier} show={show} />;
      return (
        <div class="card">
          <Progress label={t("state.reading")} />
        </div>
      );
    case "ready":
    case "blocked":
      return <Preview upload={upload} report={followed} show={show} />;
    case "applying": {
      const counts = { done: figure(upload.written), total: figure(upload.to_write) };
      return (
        <div class="card stack tight">
          <Progress
            label={t("state.applying", counts)}
            done={upload.written}
            of={upload.to_write}
          />
          <p class="muted">{t("state.applying.hint")}</p>
        </div>
      );
    }
    default:
      return <Result report={followed} />;
  }
}

function CancelButton({ upload, show }: { upload: Import; show: Props["show"] }) {
  const [isAsking, setAsking] = useState(false);

  async function cancel() {
    show(await unwrap(api.POST("/v1/imports/{import_id}/cancel", atImport(upload.id))));
    forgetTransfer(upload.id);
    changed("roster");
  }

  return (
    <>
      <button type="button" onClick={() => setAsking(true)}>
        {t("cancel")}
      </button>
      {isAsking && (
        <Question
          title={t("cancel")}
          yes={t("cancel.yes")}
          action={cancel}
          onClose={() => setAsking(false)}
        >
          {t(upload.state === "applying" ? "cancel.midway" : "cancel.effect")}
        </Question>
      )}
    </>
  );
}
