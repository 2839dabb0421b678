import { useAction } from "@shared/ui/useAction";
import { act, type Phone } from "./wall";

/** Lies over the handset, as a call does on a real phone. */
export function Call({ phone: { call, name, number } }: { phone: Phone }) {
  const { run, failure } = useAction();
  if (!call) return null;
  const key = (action: string, label: string, look = "") => (
    <button type="button" class={look} onClick={() => run(() => act("call", { number, action }))}>
      {label}
    </button>
  );
  if (call.state === "missed") {
    return (
      <div class="call missed">
        <b>Missed call</b>
        {key("ring_back", "Ring back")}
        {failure}
      </div>
    );
  }
  const isRinging = call.state === "ringing";
  return (
    <fieldset class="call" aria-label={`Call of ${name}`}>
      <b>{isRinging ? "Rebato is calling" : "Ringing back"}</b>
      <p>“{call.hears}”</p>
      {key("1", "1 Coming", "go")}
      {key("2", "2 Not coming")}
      {isRinging
        ? key("voicemail", "Let it go to voicemail", "wide")
        : key("hang_up", "Hang up", "wide")}
      {failure}
    </fieldset>
  );
}
