import { Channel } from "@shared/incident/Channel";
import { NearestWater } from "@shared/surroundings/NearestWater";
import { PlaceNotes } from "@shared/surroundings/PlaceNotes";
import { Loaded } from "@shared/ui/Loaded";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import { EquipmentUsed } from "../incidents/EquipmentUsed";
import { Help } from "../incidents/Help";
import { Tasks } from "../incidents/Tasks";
import { Alike } from "./Alike";
import { CodeBox } from "./CodeBox";
import { Conflicts } from "./Conflicts";
import { DispatchMap } from "./DispatchMap";
import { Grades, Particulars, Questions, Summary } from "./fields";
import { Heading, Origin } from "./Heading";
import { IncidentHistory } from "./IncidentHistory";
import type { Incident } from "./model";
import { PlaceBox } from "./PlaceBox";
import { ProposalView, SendFailures } from "./ProposalView";
import { SentUnits } from "./SentUnits";
import type { Sheet } from "./sheet";
import { newCalls } from "./sheets";
import { t } from "./text";

export function SheetView({ sheet }: { sheet: Sheet }) {
  const { isDraft } = sheet;
  const incident = sheet.incident.value;
  useEffect(() => (isDraft ? undefined : sheet.resource.watch()), [isDraft]);
  return (
    <div class="dispatch-sheet stack tight">
      {!isDraft && (!incident || sheet.resource.problem.value) && (
        <Loaded resource={sheet.resource}>{() => null}</Loaded>
      )}
      {(isDraft || incident) && <Filled sheet={sheet} incident={incident} />}
    </div>
  );
}

function Filled({ sheet, incident }: { sheet: Sheet; incident?: Incident }) {
  const whole = useRef<HTMLDivElement>(null);
  const focus = (selector: string) => whole.current?.querySelector<HTMLElement>(selector)?.focus();
  const { position } = sheet.facts.value;

  useLayoutEffect(() => {
    // After the console, which puts the focus on the title of a page that has just opened.
    queueMicrotask(() => focus(sheet.isDraft ? ".place-search input" : "h2"));
  }, [newCalls.value]);

  return (
    <div ref={whole} class="sheet">
      <div class="sheet-main stack tight">
        <section class="card stack tight" aria-label={t("theCall")}>
          <Heading sheet={sheet} />
          <Conflicts sheet={sheet} />
          {incident && <Origin incident={incident} />}
          <PlaceBox sheet={sheet} onDone={() => focus(".code-box input")} />
          <div class="what">
            <CodeBox sheet={sheet} onDone={() => focus(".send")} />
            <Grades sheet={sheet} />
          </div>
          <Questions sheet={sheet} />
          <Alike sheet={sheet} />
        </section>
        <SendFailures sheet={sheet} />
        {incident && <SentUnits incident={incident} />}
        {sheet.isOpen && <ProposalView sheet={sheet} />}
      </div>
      <div class="sheet-side stack tight">
        <DispatchMap sheet={sheet} />
        {position && <PlaceNotes position={position} />}
        <section class="card particulars" aria-label={t("particulars")}>
          <Summary sheet={sheet} />
          <Particulars sheet={sheet} />
        </section>
        {position && <NearestWater position={position} />}
      </div>
      {incident && <Running sheet={sheet} incident={incident} />}
    </div>
  );
}

function Running({ sheet, incident }: { sheet: Sheet; incident: Incident }) {
  const callout = incident.callouts.findLast((each) => each.incident_id === incident.id);
  return (
    <div class="running stack tight">
      {callout && <Channel key={incident.id} callout={callout} heading="h3" />}
      <div class="card stack">
        <Tasks incident={incident} />
        <Help incident={incident} />
        <EquipmentUsed incident={incident} />
      </div>
      <IncidentHistory sheet={sheet} id={incident.id} />
    </div>
  );
}
