import { Brand } from "@shared/ui/Brand";
import { Loaded } from "@shared/ui/Loaded";
import { Tag } from "@shared/ui/Notice";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { Citizen } from "./Citizen";
import { Dispatch } from "./Dispatch";
import { Faults, Switch } from "./Faults";
import { Ladder } from "./Ladder";
import { BasicPhone, Centre, Smartphone } from "./Phones";
import { Planning } from "./Planning";
import { Steps } from "./Steps";
import { CHIEF_SLOT, keepInSlot, slotOf, type Wall, wall } from "./wall";

const POLL_MS = 700;

export function Demo() {
  useEffect(() => wall.watch(), []);
  useEffect(() => {
    const polling = setInterval(() => document.hidden || wall.refresh(), POLL_MS);
    return () => clearInterval(polling);
  }, []);
  return (
    <div class="demo" lang="en">
      <Loaded resource={wall}>{(state) => <Stage state={state} />}</Loaded>
    </div>
  );
}

function Stage({ state }: { state: Wall }) {
  const [hasSound, setSound] = useState(false);
  const [isDozing, setDozing] = useState(false);
  const smartphones = state.phones.filter(({ token }) => token);
  const dozer = smartphones.at(-1);
  const basicPhones = state.phones.filter(({ token }) => !token);
  useLayoutEffect(() => {
    for (const phone of smartphones) keepInSlot(slotOf(phone), "muted", !hasSound);
  }, [hasSound]);

  return (
    <>
      <header class="spread">
        <div class="row">
          <h1>
            <Brand /> demo
          </h1>
          <Tag tone="warning">
            The people are invented. FCM, Twilio and SNS are stand-ins: no real phone rings.
          </Tag>
        </div>
        <div class="row">
          <label class="toggle">
            <input type="checkbox" checked={hasSound} onChange={() => setSound(!hasSound)} />
            Alarm sound
          </label>
          <a class="button" href={`/console/?slot=${CHIEF_SLOT}`} target="_blank" rel="noreferrer">
            Open the chief's console
          </a>
        </div>
      </header>
      <main>
        <div class="stack tight">
          <Steps state={state} />
          <Ladder state={state} />
          <Faults state={state}>
            {dozer && (
              <Switch isOn={isDozing} onToggle={() => setDozing(!isDozing)}>
                {dozer.name}'s phone dozes
              </Switch>
            )}
          </Faults>
        </div>
        <div class="phones">
          {smartphones.map((phone) => (
            <Smartphone
              key={phone.member_id}
              phone={phone}
              isDozing={isDozing && phone === dozer}
            />
          ))}
          <Centre state={state} />
          {basicPhones.map((phone) => (
            <BasicPhone key={phone.member_id} phone={phone} station={state.station} />
          ))}
        </div>
        <div class="further">
          {state.screen_token && <Planning />}
          {state.neighbours.length > 0 && <Dispatch neighbours={state.neighbours} />}
          {state.emergency_centre && <Citizen centre={state.emergency_centre} />}
        </div>
      </main>
    </>
  );
}
