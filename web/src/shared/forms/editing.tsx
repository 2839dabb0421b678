/** Controls for a document that is edited in place and saved whole. */

import { type ComponentChildren, createContext } from "preact";
import { useContext, useId } from "preact/hooks";
import type { Problem } from "../api/problem";
import "./editing.css";

export const Faults = createContext<Problem["fields"]>([]);

/** A value, its path in the API's errors (`codes.2.name`), and the way to change it. */
export class Place<T> {
  constructor(
    readonly value: T,
    readonly set: (value: T) => void,
    readonly path = "",
  ) {}

  at<Part extends keyof T & (string | number)>(part: Part): Place<T[Part]> {
    const { value } = this;
    const set = (changed: T[Part]) =>
      this.set(Object.assign(Array.isArray(value) ? [] : {}, value, { [part]: changed }));
    return new Place(value[part], set, this.path ? `${this.path}.${part}` : String(part));
  }
}

export const each = <T,>(list: Place<T[]>) => list.value.map((_, index) => list.at(index));

/** Takes a decimal comma too. What is no number goes as null, which the API refuses by name. */
export const numberIn = (text: string) => (text.trim() ? Number(text.replace(",", ".")) : NaN);

export const useFault = (path: string) =>
  useContext(Faults).find(({ field }) => field === path)?.message;

/** Focuses the control at a path, or the first one under it, once it has been drawn. */
export function focusOn(path: string): void {
  setTimeout(() => {
    const quoted = CSS.escape(path);
    document.querySelector<HTMLElement>(`[name="${quoted}"], [name^="${quoted}."]`)?.focus();
  });
}

export function Fault({ at }: { at: { path: string } }) {
  const fault = useFault(at.path);
  return fault ? <p class="field-error">{fault}</p> : null;
}

interface Labelled {
  label: string;
  /** For a row whose columns have their titles above them. */
  isLabelUnseen?: boolean;
  hint?: string;
  warning?: string | false;
}

interface FrameProps extends Labelled {
  path: string;
  children: (control: object) => ComponentChildren;
}

export function Frame({ path, label, isLabelUnseen, hint, warning, children }: FrameProps) {
  const [id, fault] = [useId(), useFault(path)];
  return (
    <div class="field">
      <label for={id} class={isLabelUnseen ? "unseen" : undefined}>
        {label}
      </label>
      {children({ id, name: path, "aria-invalid": !!fault, "aria-describedby": `${id}-notes` })}
      <div id={`${id}-notes`} class="field-notes">
        {hint && <p class="muted">{hint}</p>}
        {warning && <p class="field-warning">⚠ {warning}</p>}
        {fault && <p class="field-error">{fault}</p>}
      </div>
    </div>
  );
}

interface TextProps extends Labelled {
  at: Place<string>;
  inputMode?: "numeric" | "decimal";
  placeholder?: string;
  /** The id of a datalist. */
  list?: string;
}

export function Text({ at, inputMode, placeholder, list, ...labelled }: TextProps) {
  return (
    <Frame path={at.path} {...labelled}>
      {(control) => (
        <input
          {...control}
          {...{ inputMode, placeholder, list }}
          type="text"
          autocomplete="off"
          value={at.value}
          onInput={(event) => at.set(event.currentTarget.value)}
        />
      )}
    </Frame>
  );
}

interface ChoiceProps<T> extends Labelled {
  at: Place<T>;
  options: { value: T; label: string }[];
}

export function Choice<T extends string | number>({ at, options, ...labelled }: ChoiceProps<T>) {
  return (
    <Frame path={at.path} {...labelled}>
      {(control) => (
        <select
          {...control}
          value={at.value}
          onChange={(event) =>
            at.set(options[event.currentTarget.selectedIndex]?.value ?? at.value)
          }
        >
          {options.map(({ value, label }) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
      )}
    </Frame>
  );
}

export function Switch({ at, label, hint }: { at: Place<boolean>; label: string; hint?: string }) {
  const id = useId();
  return (
    <div class="choice">
      <input
        id={id}
        type="checkbox"
        name={at.path}
        checked={at.value}
        aria-describedby={hint && `${id}-hint`}
        onChange={() => at.set(!at.value)}
      />
      <div>
        <label for={id}>{label}</label>
        {hint && (
          <p id={`${id}-hint`} class="muted">
            {hint}
          </p>
        )}
      </div>
    </div>
  );
}

interface AddProps<T> {
  to: Place<T[]>;
  make: () => T;
  label: string;
  about?: string;
  most: number;
}

export function Add<T>({ to, make, label, about, most }: AddProps<T>) {
  const add = () => {
    to.set([...to.value, make()]);
    focusOn(`${to.path}.${to.value.length}`);
  };
  return (
    <button
      type="button"
      class="small add"
      name={to.path}
      aria-label={about ? `${label}: ${about}` : label}
      disabled={to.value.length >= most}
      onClick={add}
    >
      + {label}
    </button>
  );
}

/** The keyboard goes on from what is left of the list. */
export function Drop<T>({
  from,
  index,
  label,
}: {
  from: Place<T[]>;
  index: number;
  label: string;
}) {
  const drop = () => {
    from.set(from.value.toSpliced(index, 1));
    focusOn(index ? `${from.path}.${index - 1}` : from.path);
  };
  return (
    <button type="button" class="quiet drop" aria-label={label} title={label} onClick={drop}>
      ✕
    </button>
  );
}
