import { useEffect, useId, useRef, useState } from "preact/hooks";
import { me } from "../session";
import { Notice } from "../ui/Notice";
import { shrunk } from "./attachments";
import { type ChannelView, type Content, type CrewPhrase, DISPATCHERS, type Named } from "./model";
import { write } from "./outbox";
import { t } from "./text";
import { VoiceButton } from "./VoiceButton";

const LONGEST_TEXT = 2000;
const PHRASES: CrewPhrase[] = [
  "crew.understood",
  "crew.on_the_way",
  "crew.arrived",
  "crew.need_crew",
  "crew.need_ambulance",
  "crew.need_water",
  "crew.under_control",
  "crew.report",
  "crew.ring_me",
];

/** A second alarm takes the screen at once, and must not take a half-written message with it. */
const halfWritten = new Map<string, { text: string; to?: Named }>();

export function Composer({ incidentId, view }: { incidentId: string; view?: ChannelView }) {
  const key = `${me().member.id} ${incidentId}`;
  const [text, setText] = useState(halfWritten.get(key)?.text ?? "");
  const [to, setTo] = useState(halfWritten.get(key)?.to);
  const [fault, setFault] = useState("");
  const [arePhrasesShown, showPhrases] = useState(false);
  const picker = useRef<HTMLInputElement>(null);
  useEffect(() => void halfWritten.set(key, { text, to }), [text, to]);

  function send(content: Content): void {
    setFault("");
    void write(incidentId, content, to);
  }

  function sendText(event: Event): void {
    event.preventDefault();
    if (text.trim()) send({ text });
    setText("");
  }

  async function sendPhoto(input: HTMLInputElement): Promise<void> {
    const [chosen] = input.files ?? [];
    if (!chosen) return;
    try {
      send({ attached: { kind: "photo", file: await shrunk(chosen) } });
    } catch {
      setFault(t("photo.unreadable"));
    }
    input.value = "";
  }

  return (
    <div class="stack tight channel-composer">
      {fault && <Notice tone="danger">{fault}</Notice>}
      <Addressee view={view} to={to} onChange={setTo} />
      <form onSubmit={sendText}>
        <input
          type="text"
          value={text}
          maxLength={LONGEST_TEXT}
          autocomplete="off"
          enterKeyHint="send"
          aria-label={t("write")}
          placeholder={t("write")}
          onInput={(event) => setText(event.currentTarget.value)}
        />
        <button type="submit" class="primary">
          {t("send")}
        </button>
      </form>
      <div class="row">
        <button
          type="button"
          aria-expanded={arePhrasesShown}
          onClick={() => showPhrases(!arePhrasesShown)}
        >
          {t("phrases")}
        </button>
        <button type="button" onClick={() => picker.current?.click()}>
          {t("photo")}
        </button>
        <input
          ref={picker}
          type="file"
          accept="image/*"
          hidden
          onChange={(event) => sendPhoto(event.currentTarget)}
        />
        <VoiceButton
          onRecorded={(file) => send({ attached: { kind: "voice", file } })}
          onFault={setFault}
        />
      </div>
      {arePhrasesShown && (
        <div class="row">
          {PHRASES.map((phrase) => (
            <button key={phrase} type="button" class="small" onClick={() => send({ phrase })}>
              {t(phrase)}
            </button>
          ))}
        </div>
      )}
    </div>
  );
}

interface AddresseeProps {
  view?: ChannelView;
  to?: Named;
  onChange: (to?: Named) => void;
}

function Addressee({ view, to, onChange }: AddresseeProps) {
  const id = useId();
  const dispatchers = { id: DISPATCHERS, name: t("dispatchers") };
  const groups = [dispatchers, ...(view?.units ?? [])];
  const writers = view?.messages.map((each) => ({ id: each.author_id, name: each.author_name }));
  // Whoever is chosen stays in the list, so that it never shows Everyone while meaning one.
  const known = [...(view?.people ?? []), ...(writers ?? []), ...(to ? [to] : [])];
  const people = [...new Map(known.map((each) => [each.id, each])).values()].filter(
    (person) => person.id !== me().member.id && !groups.some((group) => group.id === person.id),
  );
  const options = (list: Named[]) =>
    list.map((each) => (
      <option key={each.id} value={each.id}>
        {each.name}
      </option>
    ));
  return (
    <div class={`addressee ${to ? "narrowed" : ""}`}>
      <label for={id}>{t("to")}</label>
      <select
        id={id}
        value={to?.id ?? ""}
        onChange={({ currentTarget }) =>
          onChange([...groups, ...people].find((each) => each.id === currentTarget.value))
        }
      >
        {options([{ id: "", name: t("everyone") }, ...groups])}
        <optgroup label={t("onePerson")}>{options(people)}</optgroup>
      </select>
    </div>
  );
}
