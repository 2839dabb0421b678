import { useId, useRef, useState } from "preact/hooks";
import { t } from "../text";

export function Copyable({ label, text }: { label: string; text: string }) {
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const [outcome, setOutcome] = useState<"copied" | "copyByHand">();

  async function copy() {
    input.current?.select();
    try {
      await navigator.clipboard.writeText(text);
      setOutcome("copied");
    } catch {
      // Browsers withhold the clipboard from pages on plain HTTP.
      setOutcome("copyByHand");
    }
  }

  return (
    <div class="field">
      <label for={id}>{label}</label>
      <div class="copyable">
        <input ref={input} id={id} readOnly value={text} />
        <button type="button" onClick={copy}>
          {t("copy")}
        </button>
      </div>
      <p class="muted" role="status">
        {outcome && t(outcome)}
      </p>
    </div>
  );
}
