import type { Problem } from "@shared/api/problem";
import { explain } from "@shared/text";
import { language } from "@shared/text/language";
import { Notice, Tag, type Tone } from "@shared/ui/Notice";
import type { Finding, Import } from "./model";
import { figure, t } from "./text";

const TONES: Partial<Record<Import["state"], Tone>> = {
  blocked: "warning",
  done: "good",
  failed: "danger",
};

export function StateTag({ upload }: { upload: Import }) {
  return <Tag tone={TONES[upload.state]}>{t(`import.${upload.state}`)}</Tag>;
}

/** Without `done`, it shows only that work is going on. */
export function Progress({ label, done, of }: { label: string; done?: number; of?: number }) {
  return (
    <div class="stack tight">
      <p role="status">{label}</p>
      {of ? <progress aria-label={label} value={done} max={of} /> : <progress aria-label={label} />}
    </div>
  );
}

export function Counts({ upload: { tally } }: { upload: Import }) {
  return (
    <ul class="import-counts">
      {(["created", "updated", "unchanged", "skipped"] as const).map((outcome) => (
        <li key={outcome} class={tally[outcome] ? outcome : "muted"}>
          <strong>{figure(tally[outcome])}</strong> {t(`tally.${outcome}`)}
        </li>
      ))}
    </ul>
  );
}

/** The server's words are exact but English, so other languages get the gist before them. */
export function Words({ finding }: { finding: Finding }) {
  const gist = language.value === "en" ? "" : t.orElse(`finding.${finding.code}`, "");
  return (
    <span>
      {gist && <strong>{gist}: </strong>}
      <span lang="en">{finding.message}</span>
    </span>
  );
}

export function Failure({ problem, retry }: { problem: Problem; retry: () => unknown }) {
  return (
    <Notice tone="danger">
      <span>{explain(problem)}</span>
      {problem.isWorthRetrying && (
        <button type="button" onClick={retry}>
          {t("tryAgain")}
        </button>
      )}
    </Notice>
  );
}
