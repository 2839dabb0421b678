import { Name } from "@shared/callout/Standing";
import { useAction } from "@shared/ui/useAction";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { act, type Carried, type Phone, slotOf, type Wall } from "./wall";

const DIGITS = [..."1234567890"];
const VIA = {
  fcm: "Push, FCM stand-in",
  twilio: "SMS, Twilio stand-in",
  sns: "SMS, SNS stand-in",
  typed: "Sent",
};

export function Smartphone({ phone }: { phone: Phone }) {
  return (
    <section class="smartphone" aria-label={phone.name}>
      <h2>
        <Name person={phone} />
      </h2>
      <div class="handset">
        <iframe
          title={`Crew app of ${phone.name}`}
          src={`/crew/?slot=${slotOf(phone)}`}
          allow="autoplay"
        />
      </div>
      <Latest kind="Push" messages={phone.messages} />
      <Latest kind="SMS" messages={phone.messages} />
    </section>
  );
}

/** A task or a request for help says what it is about only after its first line. */
export function Latest({ kind, messages }: { kind: "Push" | "SMS"; messages: Carried[] }) {
  const text = messages.findLast(({ via }) => (via === "fcm") === (kind === "Push"))?.text;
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

export function BasicPhone({ phone, station }: { phone: Phone; station: string }) {
  const [typed, setTyped] = useState("");
  const { run, failure } = useAction();
  const send = () => {
    setTyped("");
    return act("sms", { number: phone.number, text: typed });
  };
  const quietReason =
    phone.station === station ? !phone.on_duty && "Off duty" : `At ${phone.station} station`;
  return (
    <section class="basic-phone" aria-label={phone.name}>
      <h2>
        <Name person={phone} />
      </h2>
      <div class="handset">
        <Thread
          owner={phone.name}
          messages={phone.messages}
          empty={
            quietReason
              ? `${quietReason}, so this phone stays quiet.`
              : "No smartphone. Alarms come by SMS."
          }
        />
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
