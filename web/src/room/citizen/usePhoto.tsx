import { useRef, useState } from "preact/hooks";
import type { Room } from "../engine";
import { t } from "./text";

const LONGEST_SIDE = 1600;
const QUALITY = 0.8;

/** Small enough for a weak signal, and without the file's hidden data, such as where it was taken. */
async function asSmallJpeg(file: Blob): Promise<Blob> {
  const picture = await createImageBitmap(file);
  const scale = Math.min(1, LONGEST_SIDE / Math.max(picture.width, picture.height));
  const canvas = document.createElement("canvas");
  canvas.width = Math.max(1, Math.round(picture.width * scale));
  canvas.height = Math.max(1, Math.round(picture.height * scale));
  canvas.getContext("2d")?.drawImage(picture, 0, 0, canvas.width, canvas.height);
  picture.close();
  return new Promise((resolve, reject) =>
    canvas.toBlob(
      (jpeg) => (jpeg ? resolve(jpeg) : reject(new Error("No JPEG came of it"))),
      "image/jpeg",
      QUALITY,
    ),
  );
}

/** `choose` must be called from a tap. `view` says how the sending goes. */
export function usePhoto(room: Room) {
  const input = useRef<HTMLInputElement>(null);
  const [state, setState] = useState<"sending" | "failed" | null>(null);

  async function send({ currentTarget: chooser }: { currentTarget: HTMLInputElement }) {
    const file = chooser.files?.[0];
    if (!file) return;
    setState("sending");
    try {
      await room.sendPhoto(await asSmallJpeg(file));
      setState(null);
    } catch {
      setState("failed");
    }
    // Or the same photo could not be chosen again.
    chooser.value = "";
  }

  const view = (
    <>
      <input ref={input} type="file" accept="image/*" hidden onChange={send} />
      <p aria-live="polite" class={state === "failed" ? "problem" : state ? "card" : "unseen"}>
        {state && t(`photo.${state}`)}
      </p>
    </>
  );
  return { choose: () => input.current?.click(), view };
}
