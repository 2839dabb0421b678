import { useEffect, useId, useState } from "preact/hooks";
import { codesLeft, codesMatching, labelOf } from "./codes";
import { TextFact } from "./fields";
import { chordOf, SENDING_KEYS } from "./keys";
import type { TypeCode } from "./model";
import { handbook } from "./overview";
import { choose } from "./saving";
import type { Sheet } from "./sheet";
import { t } from "./text";

interface Props {
  sheet: Sheet;
  onDone: () => void;
}

export function CodeBox({ sheet, onDone }: Props) {
  const id = useId();
  const [isOpen, setOpen] = useState(false);
  const [stepped, setStepped] = useState<number>();
  const book = handbook.data.value;
  const { code, answers } = sheet.facts.value;
  const { codeText } = sheet.jottings.value;

  useEffect(() => {
    document.getElementById(`${id}-${stepped}`)?.scrollIntoView({ block: "nearest" });
  }, [stepped]);

  if (book?.codes.length === 0) {
    return (
      <div class="code-box">
        <TextFact sheet={sheet} name="summary" label={t("raise.what")} onEnter={onDone} />
      </div>
    );
  }

  /** Answers narrow the list, but a dispatcher who types a code has the last word. */
  function optionsFor(text = ""): (TypeCode | string)[] {
    if (!book) return handbook.problem.value && text.trim() ? [text] : [];
    const left = codesLeft(book, answers);
    if (!text.trim()) return left;
    const matching = codesMatching(book.codes, text);
    const likely = /\p{L}/u.test(text) ? matching.filter((each) => left.includes(each)) : [];
    // A mistyped code is no description of an emergency.
    return [...new Set([...likely, ...matching]), ...(/\p{L}/u.test(text) ? [text] : [])];
  }

  function take(option: TypeCode | string) {
    sheet.jot({ codeText: undefined });
    choose(
      sheet,
      typeof option === "string" ? { code: "", summary: option } : { code: option.code },
    );
    close();
  }

  function close() {
    setOpen(false);
    setStepped(undefined);
  }

  function pressed(event: KeyboardEvent) {
    if (event.isComposing) return;
    // From the sheet, since keys may come faster than the box is drawn.
    const [chord, text] = [chordOf(event), sheet.jottings.value.codeText];
    const options = optionsFor(text);
    const at = stepped ?? (text?.trim() ? 0 : -1);
    const step = { ArrowDown: 1, ArrowUp: -1 }[chord];
    if (step) {
      event.preventDefault();
      setOpen(true);
      setStepped(Math.max(0, Math.min(at + step, options.length - 1)));
    } else if (chord === "Escape") {
      sheet.jot({ codeText: undefined });
      close();
    } else if (["Enter", "Tab", ...SENDING_KEYS].includes(chord)) {
      const option = options[at];
      if (option) take(option);
      else if (text?.trim()) return;
      else if (text !== undefined) clear();
      if (chord !== "Enter") return;
      event.preventDefault();
      onDone();
    }
  }

  function clear() {
    sheet.jot({ codeText: undefined });
    choose(sheet, { code: "" });
  }

  const options = isOpen ? optionsFor(codeText) : [];
  const active = stepped ?? (codeText?.trim() ? 0 : -1);
  const known = book?.codes.find((each) => each.code === code);
  return (
    <div class="code-box sheet-field">
      <label for={id}>{t("fact.code")}</label>
      <input
        id={id}
        type="text"
        role="combobox"
        value={codeText ?? (known ? labelOf(known) : code)}
        placeholder={t("code.hint")}
        maxLength={500}
        autocomplete="off"
        spellcheck={false}
        aria-autocomplete="list"
        aria-expanded={options.length > 0}
        aria-controls={`${id}-list`}
        aria-activedescendant={options[active] && `${id}-${active}`}
        aria-invalid={!!codeText?.trim() && options.length === 0}
        onInput={({ currentTarget }) => {
          sheet.jot({ codeText: currentTarget.value });
          setStepped(undefined);
          setOpen(true);
        }}
        onFocus={({ currentTarget }) => {
          currentTarget.select();
          setOpen(sheet.isDraft && !code);
        }}
        onClick={() => setOpen(true)}
        onBlur={close}
        onKeyDown={pressed}
      />
      <div id={`${id}-list`} role="listbox" aria-label={t("code.list")} hidden={!options.length}>
        {options.map((option, index) => (
          // biome-ignore lint/a11y/useKeyWithClickEvents: the keys go to the input, which keeps the focus
          <div
            key={index}
            id={`${id}-${index}`}
            role="option"
            tabIndex={-1}
            aria-selected={index === active}
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => take(option)}
          >
            {typeof option === "string" ? (
              t("code.freeText", { text: option })
            ) : (
              <>
                <strong>{option.code}</strong> {option.name}
              </>
            )}
          </div>
        ))}
      </div>
    </div>
  );
}
