import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

interface Props {
  stream: MediaStream | null;
  look?: string;
  /** The caption. */
  children: ComponentChildren;
}

/** Always silent, so that a browser lets it start. `Sounds` plays the audio. */
export function Video({ stream, look = "", children }: Props) {
  const video = useRef<HTMLVideoElement>(null);
  useLayoutEffect(() => {
    if (video.current) video.current.srcObject = stream;
  }, [stream]);
  return (
    <figure class={`room-video ${look}`}>
      <video ref={video} autoplay muted playsInline />
      <figcaption>{children}</figcaption>
    </figure>
  );
}
