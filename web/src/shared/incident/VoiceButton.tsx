import { useEffect, useRef, useState } from "preact/hooks";
import { t } from "./text";

const LONGEST_SECONDS = 120;
const BITS_PER_SECOND = 32_000;
// Every browser plays the first, and each records at least one of them.
const TYPES = ["audio/mp4;codecs=mp4a.40.2", "audio/webm", "audio/mp4", "audio/ogg"];

interface Take {
  finish: () => Promise<Blob>;
  drop: () => void;
}

async function startTake(): Promise<Take> {
  const mimeType = TYPES.find((type) => MediaRecorder.isTypeSupported(type));
  const stream = await navigator.mediaDevices.getUserMedia({ audio: true });
  const recorder = new MediaRecorder(stream, { mimeType, audioBitsPerSecond: BITS_PER_SECOND });
  const recorded = new Promise<Blob>((resolve) => {
    recorder.ondataavailable = ({ data }) =>
      resolve(new Blob([data], { type: mimeType?.split(";")[0] }));
  });
  recorder.start();
  function drop(): void {
    recorder.stop();
    for (const track of stream.getTracks()) track.stop();
  }
  function finish(): Promise<Blob> {
    drop();
    return recorded;
  }
  return { drop, finish };
}

interface Props {
  onRecorded: (file: Blob) => void;
  onFault: (text: string) => void;
}

/** One press starts and the next one sends: holding a button down is hard in gloves. */
export function VoiceButton({ onRecorded, onFault }: Props) {
  const [take, setTake] = useState<Take>();
  const [seconds, setSeconds] = useState(0);
  const isGone = useRef(false);

  useEffect(
    () => () => {
      isGone.current = true;
    },
    [],
  );
  useEffect(() => {
    setSeconds(0);
    if (!take) return;
    const timer = setInterval(() => setSeconds((passed) => passed + 1), 1000);
    return () => {
      clearInterval(timer);
      take.drop();
    };
  }, [take]);
  useEffect(() => void (seconds >= LONGEST_SECONDS && finish()), [seconds]);

  async function start(): Promise<void> {
    onFault("");
    try {
      const started = await startTake();
      // The question about the microphone may outlast this screen.
      if (isGone.current) started.drop();
      else setTake(started);
    } catch {
      onFault(t("voice.noMicrophone"));
    }
  }

  async function finish(): Promise<void> {
    setTake(undefined);
    const file = await take?.finish();
    if (file?.size) onRecorded(file);
    else onFault(t("voice.empty"));
  }

  return (
    <>
      <button type="button" class={take ? "danger" : ""} onClick={take ? finish : start}>
        {t(take ? "voice.send" : "voice")}
      </button>
      {take && (
        <>
          <button type="button" onClick={() => setTake(undefined)}>
            {t("discard")}
          </button>
          <span role="timer">{t("voice.recording", { seconds, most: LONGEST_SECONDS })}</span>
        </>
      )}
    </>
  );
}
