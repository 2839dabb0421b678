import { type ComponentChildren, createContext } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Problem } from "../api/problem";
import { explain, t } from "../text";
import { Values } from "./values";

export const FormProblem = createContext<Problem | undefined>(undefined);

/** The API names an entry of a list as `senders.2`. */
export const fieldName = (path: string) => path.split(".")[0];

/** `header` holds one Idempotency-Key per opening, so sending twice creates one thing. */
export type Submit = (values: Values, header: { "Idempotency-Key": string }) => Promise<unknown>;

interface Props {
  submit: string;
  isDangerous?: boolean;
  onSubmit: Submit;
  onCancel?: () => void;
  children?: ComponentChildren;
}

// Not randomUUID, which is missing where a brigade serves plain HTTP on its own network.
const newKey = () => crypto.getRandomValues(new Uint32Array(4)).join("-");

function checkRequired(form: HTMLFormElement): void {
  const missing = [...form.querySelectorAll<HTMLInputElement>("[required]")]
    .filter((input) => !input.value.trim())
    .map((input) => ({ field: input.name, message: t("form.required") }));
  if (missing.length) throw new Problem(422, "invalid", "", missing);
}

/** Enter at the end of a line must not send a crew out before the address has been typed. */
function holdEnter(event: KeyboardEvent): void {
  if (event.key === "Enter" && event.target instanceof HTMLInputElement) event.preventDefault();
}

export function Form({ submit, isDangerous, onSubmit, onCancel, children }: Props) {
  const [key] = useState(newKey);
  const [problem, setProblem] = useState<Problem>();
  const [isSending, setSending] = useState(false);
  const form = useRef<HTMLFormElement>(null);

  async function send(event: Event) {
    event.preventDefault();
    if (isSending || !form.current) return;
    setSending(true);
    try {
      checkRequired(form.current);
      await onSubmit(new Values(form.current), { "Idempotency-Key": key });
      setProblem(undefined);
    } catch (error) {
      setProblem(Problem.from(error));
    }
    setSending(false);
  }

  return (
    <form
      ref={form}
      class="stack"
      noValidate
      onSubmit={send}
      onKeyDown={isDangerous ? holdEnter : undefined}
    >
      {problem && <ErrorSummary problem={problem} form={form.current} />}
      <FormProblem.Provider value={problem}>{children}</FormProblem.Provider>
      <div class="row">
        <button type="submit" class={isDangerous ? "danger" : "primary"} aria-disabled={isSending}>
          {submit}
        </button>
        {onCancel && (
          <button type="button" onClick={onCancel}>
            {t("goBack")}
          </button>
        )}
      </div>
    </form>
  );
}

function ErrorSummary({ problem, form }: { problem: Problem; form: HTMLFormElement | null }) {
  const summary = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => summary.current?.focus(), [problem]);
  const fields = [...(form?.querySelectorAll<HTMLElement>("[data-field]") ?? [])];
  return (
    <div ref={summary} class="error-summary" role="alert" tabIndex={-1}>
      <strong>{t("form.problem")}</strong>
      {problem.fields.length === 0 && <p>{explain(problem)}</p>}
      {problem.fields.map(({ field, message }) => {
        const target = fields.find((each) => each.dataset.field === fieldName(field));
        const focus = () => target?.querySelector<HTMLElement>("input, select, textarea")?.focus();
        return (
          <button key={field} type="button" class="link" onClick={focus}>
            {target?.dataset.label ?? field}: {message}
          </button>
        );
      })}
    </div>
  );
}
