import { Name } from "@shared/callout/Standing";
import { useAction } from "@shared/ui/useAction";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Call } from "./Call";
import { act, type Carried, type Phone, slotOf, type Wall } from "./wall";

const DIGITS = [..."1234567890"];
const VIA = {
  fcm: "Push, FCM stand-in",
  twilio: "SMS, Twilio stand-in",
  sns: "SMS, SNS stand-in",
  voice: "Call, Twilio stand-in",
  typed: "Sent",
};

export function Smartphone({ phone, isDozing }: { phone: Phone; isDozing: boolean }) {
  return (
    <section class="smartphone" aria-label={phone.name}>
      <h2>
        <Name person={phone} />
      </h2>
      <div class="handset">
        {isDozing ? (
          <div class="dozing">
            <p>Dozing: the app does not wake, and sends no receipt.</p>
            <Thread
              owner={phone.name}
              messages={phone.messages.filter(({ via }) => via !== "fcm")}
              empty="SMS and calls still get through."
            />
          </div>
        ) : (
          <iframe
            title={`Crew app of ${phone.name}`}
            src={`/crew/?slot=${slotOf(phone)}`}
            allow="autoplay"
          />
        )}
        <Call phone={phone} />
      </div>
      <Latest kind="Push" messages={phone.messages} />
      <Latest kind="SMS" messages={phone.messages} />
    </section>
  );
}

/** A task or a request for help says what it is about only after its first line. */
export function Latest({ kind, messages }: { kind: "Push" | "SMS"; messages: Carried[] }) {
  const carriers = kind === "Push" ? ["fcm"] : ["twilio", "sns"];
  const text = messages.findLast(({ via }) => carriers.includes(via))?.text;
  const [headline, detail] = (text ?? "none yet").split("\n");
  return (
    <div title={text}>
      <p class="carried">
        <b>{kind}</b> {headline}
      </p>
      {kind === "Push" && <p class="carried detail muted">{detail}</p>}
    </div>
  );
}

function whyQuiet(phone: Phone, station: string): string {
  if (phone.station !== station) return `At ${phone.station} station, so this phone stays quiet.`;
  if (phone.on_duty) return "No smartphone. Alarms come by SMS.";
  return phone.is_reserve
    ? "An off-duty reserve. This phone stays quiet unless the unit is short."
    : "Off duty, so this phone stays quiet.";
}

export function BasicPhone({ phone, station }: { phone: Phone; station: string }) {
  const [typed, setTyped] = useState("");
  const { run, failure } = useAction();
  const send = () => {
    setTyped("");
    return act("sms", { number: phone.number, text: typed });
  };
  return (
    <section class="basic-phone" aria-label={phone.name}>
      <h2>
        <Name person={phone} />
      </h2>
      <div class="handset">
        <Thread owner={phone.name} messages={phone.messages} empty={whyQuiet(phone, station)} />
        <div class="keypad">
          {DIGITS.map((digit) => (
            <button key={digit} type="button" onClick={() => setTyped((typed + digit).slice(0, 4))}>
              {digit}
            </button>
          ))}
          <button type="button" class="clear" disabled={!typed} onClick={() => setTyped("")}>
            Clear
          </button>
          <button type="button" class="send" disabled={!typed} onClick={() => run(send)}>
            Send {typed}
          </button>
        </div>
        <Call phone={phone} />
      </div>
      {failure}
    </section>
  );
}

export function Centre({ state: { order, centre } }: { state: Wall }) {
  return (
    <section class="centre" aria-label="Alarm centre">
      <h2>Alarm centre</h2>
      <div class="card stack tight">
        <h3>Its order, from {centre.address}</h3>
        <p class="prose quoted">{order.trim()}</p>
        <h3>Its SMS inbox</h3>
        <Thread
          owner="the alarm centre"
          messages={centre.messages}
          empty="Waiting to hear that a unit rolls."
        />
      </div>
    </section>
  );
}

function Thread({ owner, messages, empty }: { owner: string; messages: Carried[]; empty: string }) {
  const log = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => void log.current?.scrollTo(0, log.current.scrollHeight), [messages.length]);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it.
    <div ref={log} class="thread" role="log" aria-label={`SMS of ${owner}`} tabIndex={0}>
      {messages.length === 0 && <p class="muted">{empty}</p>}
      {messages.map(({ at, via, text }) => (
        <p key={at} class={`bubble prose ${via}`}>
          <small class="muted">{VIA[via]}</small>
          <span>{text}</span>
        </p>
      ))}
    </div>
  );
}
