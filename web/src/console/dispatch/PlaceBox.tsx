import { PlaceSearch } from "@shared/search/PlaceSearch";
import { Notice } from "@shared/ui/Notice";
import { useRef } from "preact/hooks";
import { useRoster } from "../data";
import { chordOf, SENDING_KEYS } from "./keys";
import { isSame } from "./model";
import { pickPlace, seekPlace, typeAddress } from "./placing";
import { choose, commit, PLACE, whenLeft } from "./saving";
import type { Sheet } from "./sheet";
import { t } from "./text";

export function PlaceBox({ sheet, onDone }: { sheet: Sheet; onDone: () => void }) {
  const input = useRef<HTMLInputElement>(null);
  const stations = useRoster("stations").data.value?.stations;
  const { address, position } = sheet.facts.value;
  const near = position ?? stations?.find((each) => each.position)?.position;
  const { pinned } = sheet.jottings.value;
  const doubt = !sheet.isPinStale.value && isSame(pinned?.position, position) && pinned?.doubt;

  function pressed(event: KeyboardEvent) {
    if (event.isComposing) return;
    const [chord, { typed, pinned }] = [chordOf(event), sheet.jottings.value];
    const isListed = input.current?.getAttribute("aria-expanded") === "true";
    const isNew = typed.address?.trim() && typed.address !== pinned?.address;
    if (SENDING_KEYS.includes(chord)) {
      const highlighted = input.current?.getAttribute("aria-activedescendant");
      if (highlighted) document.getElementById(highlighted)?.click();
      else if (isNew && !sheet.facts.value.position) seekPlace(sheet, near);
    }
    if (chord !== "Enter") return;
    if (isNew) seekPlace(sheet, near);
    // Passing through the box must not move the pin of an alarm to a guess at its address.
    else if (!isListed) event.stopPropagation();
    event.preventDefault();
    // At once, so that the next key is not typed into the address while the search is out.
    onDone();
  }

  return (
    <div
      class="place-box"
      onKeyDownCapture={pressed}
      onFocusOut={whenLeft(() => sheet.seeking || commit(sheet, ...PLACE))}
    >
      <PlaceSearch
        label={t("fact.address")}
        value={address}
        near={near}
        inputRef={input}
        onInput={(text) => typeAddress(sheet, text)}
        onPick={(found) => pickPlace(sheet, found)}
      />
      {doubt && (
        <p class="notice warning doubt" role="status">
          {doubt}
        </p>
      )}
      {!sheet.isDraft && sheet.isPinStale.value && (
        <Notice tone="warning">
          {t("pin.stale")}
          <span class="row">
            <button type="button" class="small" onClick={() => sheet.jot({ pinned: undefined })}>
              {t("pin.isRight")}
            </button>
            <button type="button" class="small" onClick={() => choose(sheet, { position: null })}>
              {t("pin.remove")}
            </button>
          </span>
        </Notice>
      )}
    </div>
  );
}
