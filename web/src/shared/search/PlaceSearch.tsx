import type { RefObject } from "preact";
import { useEffect, useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Position } from "../api/types";
import { explain } from "../text";
import { doubtAbout, type Found } from "./places";
import { t } from "./text";
import { usePlaces } from "./usePlaces";
import "./search.css";

interface Props {
  label: string;
  value: string;
  onInput: (text: string) => void;
  /** The owner decides what the box then shows, which is usually `found.label`. */
  onPick: (found: Found) => void;
  /** Of several namesakes, the nearest to this comes first. */
  near?: Position | null;
  autoFocus?: boolean;
  inputRef?: RefObject<HTMLInputElement | null>;
}

const sameAs = (one: Found) => (other: Found) =>
  one.label === other.label && one.latitude === other.latitude;

/** One box for an address, a named place, a crossing, a kilometre or coordinates. */
export function PlaceSearch({ label, value, onInput, onPick, near, autoFocus, inputRef }: Props) {
  const id = useId();
  const ownRef = useRef<HTMLInputElement>(null);
  const input = inputRef ?? ownRef;
  const { answer, ask, takeFirst, stop, askedText } = usePlaces(near);
  const [isOpen, setOpen] = useState(false);
  // The place and not its index, since a geocoder's answer may reorder the list.
  const [chosen, setChosen] = useState<Found>();
  const [picked, setPicked] = useState<{ found: Found; text: string }>();
  // A pick may come after the owner has drawn itself anew.
  const latestOnPick = useRef(onPick);
  latestOnPick.current = onPick;

  const isCurrent = answer?.text === value;
  const places = isOpen && answer ? answer.places : [];
  const at = Math.max(chosen ? places.findIndex(sameAs(chosen)) : 0, 0);
  const active = isCurrent ? places[at] : undefined;
  const settled = [picked?.text, picked?.found.label].includes(value) ? picked?.found : undefined;

  useLayoutEffect(() => {
    if (autoFocus) input.current?.focus();
  }, []);
  useLayoutEffect(() => {
    // The owner has put another text here, so no answer to the old one may be picked.
    if (askedText() !== input.current?.value) stop();
  }, [value]);
  useEffect(() => {
    if (chosen) document.getElementById(`${id}-${at}`)?.scrollIntoView({ block: "nearest" });
  }, [chosen]);

  function pick(found: Found) {
    setPicked({ found, text: input.current?.value ?? value });
    setOpen(false);
    stop();
    latestOnPick.current(found);
  }

  function search(text: string) {
    setChosen(undefined);
    setOpen(true);
    if (text.trim()) ask(text);
    else stop();
  }

  function pressed(event: KeyboardEvent & { currentTarget: HTMLInputElement }) {
    if (event.isComposing || event.ctrlKey || event.metaKey) return;
    const text = event.currentTarget.value;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && places.length) setChosen(places.at((at + step) % places.length));
    else if (step) search(text);
    else if (event.key === "Escape" && isOpen && askedText()) stop();
    else if (event.key !== "Enter" || !text.trim() || (settled && !askedText())) return;
    else if (active && answer?.text === text) pick(active);
    else takeFirst(text, pick);
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    <div class="field place-search">
      <label for={id}>{label}</label>
      <div>
        <input
          ref={input}
          id={id}
          type="text"
          role="combobox"
          value={value}
          maxLength={500}
          autocomplete="off"
          spellcheck={false}
          placeholder={t("search.hint")}
          aria-autocomplete="list"
          aria-expanded={places.length > 0}
          aria-controls={`${id}-list`}
          aria-activedescendant={active && `${id}-${at}`}
          aria-describedby={`${id}-notes`}
          onInput={({ currentTarget }) => {
            setPicked(undefined);
            search(currentTarget.value);
            onInput(currentTarget.value);
          }}
          onKeyDown={pressed}
          onBlur={() => setOpen(false)}
        />
        <div id={`${id}-list`} role="listbox" aria-label={t("search.list")} hidden={!places.length}>
          {places.map((found, index) => (
            <Option
              key={index}
              id={`${id}-${index}`}
              found={found}
              isActive={found === active}
              onPick={pick}
            />
          ))}
        </div>
      </div>
      <p id={`${id}-notes`} role="status" class="place-doubt">
        {settled && doubtAbout(settled)}
        {isCurrent && answer.problem && `${explain(answer.problem)} ${t("search.kept")}`}
        {isCurrent && !answer.problem && !answer.places.length && t("search.none")}
      </p>
    </div>
  );
}

interface OptionProps {
  id: string;
  found: Found;
  isActive: boolean;
  onPick: (found: Found) => void;
}

function Option({ id, found, isActive, onPick }: OptionProps) {
  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: the keys go to the input, which keeps the focus
    <div
      id={id}
      role="option"
      tabIndex={-1}
      aria-selected={isActive}
      onMouseDown={(event) => event.preventDefault()}
      onClick={() => onPick(found)}
    >
      <span>{found.label}</span> <small class="muted">{t(`search.kind.${found.kind}`)}</small>{" "}
      {found.doubt && <small class="place-doubt">{doubtAbout(found)}</small>}
    </div>
  );
}
