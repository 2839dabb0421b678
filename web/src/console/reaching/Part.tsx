import type { ComponentChildren } from "preact";

interface Props {
  title: string;
  about?: string;
  actions?: ComponentChildren;
  children: ComponentChildren;
}

export function Part({ title, about, actions, children }: Props) {
  return (
    <section class="card stack tight" aria-label={title}>
      <div class="spread">
        <h2>{title}</h2>
        {actions && <div class="row">{actions}</div>}
      </div>
      {about && <p class="muted">{about}</p>}
      {children}
    </section>
  );
}
