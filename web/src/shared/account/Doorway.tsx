import type { ComponentChildren } from "preact";
import { Brand } from "../ui/Brand";
import { LanguagePicker } from "./LanguagePicker";

export function Doorway({ title, children }: { title: string; children: ComponentChildren }) {
  return (
    <main class="doorway stack">
      <Brand />
      <div class="card stack">
        <h1>{title}</h1>
        {children}
      </div>
      <LanguagePicker />
    </main>
  );
}
