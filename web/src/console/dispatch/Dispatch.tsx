import "./dispatch.css";
import "./sheet.css";
import "./units.css";
import { Loaded } from "@shared/ui/Loaded";
import { Inbox } from "../incidents/Inbox";
import { IncidentList } from "./IncidentList";
import { KEYS } from "./keys";
import { handbook, helpRequests, overview } from "./overview";
import { Key } from "./parts";
import { SheetView } from "./SheetView";
import { Sound } from "./Sound";
import { sheetFor, shownId, startCall } from "./sheets";
import { t } from "./text";
import { UnitBoard } from "./UnitBoard";

export function Dispatch() {
  // From the address and not from a prop, which follows a moment later when a draft gets its id.
  const sheet = sheetFor(shownId.value ?? "new");
  return (
    <>
      <Inbox requests={helpRequests.value} />
      {handbook.problem.value && !handbook.data.value && (
        <Loaded resource={handbook}>{() => null}</Loaded>
      )}
      <div class="dispatch">
        <div class="dispatch-list stack tight">
          <button
            type="button"
            class="primary"
            aria-keyshortcuts={KEYS.newCall}
            onClick={startCall}
          >
            {t("newCall")} <Key chord={KEYS.newCall} />
          </button>
          <Loaded resource={overview}>{() => <IncidentList />}</Loaded>
        </div>
        <SheetView key={sheet.key} sheet={sheet} />
        <div class="dispatch-fleet stack">
          <UnitBoard />
          <Sound />
        </div>
      </div>
    </>
  );
}
