import { redirect } from "@shared/route";
import { hasRole, MANAGERS } from "@shared/session";
import { Loaded } from "@shared/ui/Loaded";
import { useLayoutEffect, useRef } from "preact/hooks";
import { CentreFirstRun } from "../centre/CentreFirstRun";
import { CallBacks } from "./CallBacks";
import { Colleagues } from "./Colleagues";
import { DemandList } from "./DemandList";
import { DemandsMap } from "./DemandsMap";
import { DemandPanel } from "./demand/DemandPanel";
import { RoomPanel } from "./room/RoomPanel";
import { room, talkedAbout } from "./room/stay";
import { desk, inHand, queued } from "./state";
import { t } from "./text";
import { VoiceCall } from "./VoiceCall";

export function Desk({ id }: { id?: string }) {
  const heldId = inHand.value?.id;
  const [entered, talk] = [room.value, talkedAbout.value];
  const heading = useRef<HTMLHeadingElement>(null);
  const formerId = useRef(id);

  useLayoutEffect(() => {
    if (!id && heldId) redirect(`/desk/${heldId}`);
    // The focus was in the demand that has just closed.
    else if (!id && formerId.current) heading.current?.focus();
    formerId.current = id;
  }, [id, heldId]);

  return (
    <Loaded resource={desk}>
      {(view) => (
        <>
          {!id && view.demands.length === 0 && hasRole(MANAGERS) && <CentreFirstRun view={view} />}
          <div class="desk">
            <div class="stack">
              {entered && talk && talk.id === id && (
                <RoomPanel key={id} room={entered} demand={talk} />
              )}
              <section class="stack tight">
                <div class="spread">
                  <div class="row">
                    <h2 ref={heading} tabIndex={-1}>
                      {t("list")}
                    </h2>
                    <span class="muted" role="status">
                      {t("list.waiting", { count: queued.value.length })}
                    </span>
                  </div>
                  {hasRole(["agent"]) && view.takes_demands && !heldId && <VoiceCall />}
                </div>
                <DemandList view={view} chosenId={id} />
              </section>
              <CallBacks demands={view.call_backs} />
              <Colleagues agents={view.agents} />
            </div>
            {id ? (
              <DemandPanel key={id} id={id} closeTo={id === heldId ? undefined : "#/desk"} />
            ) : (
              <DemandsMap demands={view.demands} />
            )}
          </div>
        </>
      )}
    </Loaded>
  );
}
