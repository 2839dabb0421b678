import type { Option } from "@shared/forms/fields";
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { controlId } from "./doubts";
import type { Finding } from "./model";
import { Words } from "./parts";

interface Props {
  name: string;
  label: string;
  hint?: string;
  doubt?: Finding;
  value: string;
  onChange: (value: string) => void;
}

const wiring = (name: string) => ({
  id: controlId(name),
  "aria-describedby": `${controlId(name)}-notes`,
});

function Frame({ name, label, hint, doubt, children }: Props & { children: ComponentChildren }) {
  return (
    <div class={doubt ? "field in-doubt" : "field"}>
      <label for={controlId(name)}>{label}</label>
      {children}
      <small id={`${controlId(name)}-notes`} class={doubt ? undefined : "muted"}>
        {doubt && <Words finding={doubt} />} {hint}
      </small>
    </div>
  );
}

export function Pick(props: Props & { options: Option[]; isUnused?: boolean }) {
  const { name, value, options, isUnused, onChange } = props;
  return (
    <Frame {...props}>
      <select
        {...wiring(name)}
        class={isUnused ? "unused" : undefined}
        value={value}
        onChange={(e) => onChange(e.currentTarget.value)}
      >
        {options.map((option) => (
          <option key={option.value} value={option.value}>
            {option.label}
          </option>
        ))}
      </select>
    </Frame>
  );
}

/** What is typed counts on Enter, on leaving the field, or once it is one of the suggestions. */
export function Typed(props: Props & { placeholder?: string; suggestions?: Option[] }) {
  const { name, value, placeholder, suggestions, onChange } = props;
  const [draft, setDraft] = useState<string>();
  const list = suggestions && `${controlId(name)}-list`;

  function commit(text = draft) {
    setDraft(undefined);
    if (text !== undefined && text.trim() !== value) onChange(text.trim());
  }
  const typed = (text: string) =>
    suggestions?.some((each) => each.value === text) ? commit(text) : setDraft(text);

  return (
    <Frame {...props}>
      <input
        {...wiring(name)}
        type="text"
        autocomplete="off"
        list={list}
        placeholder={placeholder}
        value={draft ?? value}
        onInput={(event) => typed(event.currentTarget.value)}
        onBlur={() => commit()}
        onKeyDown={(event) => event.key === "Enter" && commit()}
      />
      {suggestions && (
        <datalist id={list}>
          {suggestions.map((each) => (
            <option key={each.value} value={each.value} label={each.label} />
          ))}
        </datalist>
      )}
    </Frame>
  );
}
