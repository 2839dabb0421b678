import { api, unwrap } from "@shared/api/client";
import { Problem } from "@shared/api/problem";
import { hasRole, MANAGERS } from "@shared/session";
import { explain } from "@shared/text";
import { language } from "@shared/text/language";
import { Notice } from "@shared/ui/Notice";
import { useAction } from "@shared/ui/useAction";
import { useState } from "preact/hooks";
import { Part } from "../reaching/Part";
import type { Query } from "./choice";
import { patiently } from "./model";
import { t } from "./text";

const FILES = ["xlsx", "figures", "channels", "callouts"] as const;

type File = (typeof FILES)[number];

async function download(asked: Query, which: File): Promise<void> {
  const kind = which === "xlsx" ? { format: which } : { format: "csv" as const, table: which };
  const params = { query: { ...asked, ...kind, language: language.value } };
  const file = await unwrap(api.GET("/v1/reports/export", { params, fetch: patiently }));
  const bytes = Uint8Array.from(atob(file.base64), (letter) => letter.charCodeAt(0));
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([bytes], { type: file.media_type }));
  link.download = file.name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function Exports({ query, isCounting }: { query: Query; isCounting: boolean }) {
  const recount = useAction();
  const [isBusy, setBusy] = useState(false);
  const [problem, setProblem] = useState<Problem>();

  async function save(which: File) {
    if (isBusy || isCounting) return;
    setBusy(true);
    setProblem(undefined);
    await download(query, which).catch((error) => setProblem(Problem.from(error)));
    setBusy(false);
  }

  return (
    <Part title={t("export")} about={t("export.about")}>
      <div class="row">
        {FILES.map((which) => (
          <button
            key={which}
            type="button"
            aria-disabled={isBusy || isCounting}
            onClick={() => save(which)}
          >
            {t(`export.${which}`)}
          </button>
        ))}
      </div>
      {problem && <Notice tone="danger">{explain(problem)}</Notice>}
      {hasRole(MANAGERS) && (
        <p class="row muted">
          <button
            type="button"
            class="small"
            onClick={() => recount.run(() => unwrap(api.POST("/v1/reports/recount")))}
          >
            {t("recount")}
          </button>
          {t("recount.about")}
        </p>
      )}
      {recount.failure}
    </Part>
  );
}
