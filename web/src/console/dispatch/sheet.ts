/** One call or incident on the desk. It outlives its view, so a switch interrupts nothing. */

import { computed, signal } from "@preact/signals";
import { api, unwrap } from "@shared/api/client";
import { Resource } from "@shared/live/resource";
import { type Jottings, keepJottings, NO_JOTTINGS } from "./jottings";
import {
  atIncident,
  type Fact,
  type Facts,
  type Incident,
  isEnd,
  isSame,
  NO_FACTS,
  namesIn,
  newKey,
  only,
  type Proposal,
  without,
} from "./model";
import { handbook } from "./overview";

/** Whom to send depends on these. */
export const DECIDING: Fact[] = ["code", "level", "position", "address"];

export const isDraftId = (id: string) => /^new\d*$/.test(id);

/** "Main St 7, back door" is still at the pin of "Main St 7", and "Main St 71" is not. */
const goesOnFrom = (address: string, start: string) =>
  address.startsWith(start) && !/^[\p{L}\p{N}]/u.test(address.slice(start.length));

export class Sheet {
  /** It stays when a draft gets its id, so that the view keeps its focus. */
  readonly key = newKey();
  readonly id = signal("");
  readonly jottings = signal(NO_JOTTINGS);
  readonly incident = signal<Incident | undefined>(undefined);
  readonly resource = new Resource(() => this.fetch(), ["incidents", "callout"], { restMs: 200 });
  readonly offered = signal<{ basis: string; proposal: Proposal } | undefined>(undefined);
  readonly saving = signal<Fact[]>([]);
  readonly hasNoProposal = signal(false);
  readonly isSending = signal<"dispatch" | "preAlert" | false>(false);
  readonly saveFailure = signal("");
  /** Each says that units which the dispatcher believes sent may not be. */
  readonly sendFailures = signal<string[]>([]);
  /** A search for the address, whose answer is still to come. */
  seeking?: Promise<void>;
  /** Counts the dispatcher's changes to the place, which a dispatch that is waiting must notice. */
  placeEdits = 0;
  /** Writes go one by one, since each names what the one before it left. */
  writing: Promise<unknown> = Promise.resolve();

  constructor(id: string, jottings = NO_JOTTINGS) {
    this.id.value = id;
    this.jottings.value = jottings;
    this.resource.data.subscribe((incident) => {
      if (incident) this.incident.value = incident;
    });
  }

  get isDraft(): boolean {
    return isDraftId(this.id.value);
  }

  get isOpen(): boolean {
    const incident = this.incident.value;
    return incident ? !isEnd(incident.state) : this.isDraft;
  }

  get hasUnsaved(): boolean {
    const { typed, codeText } = this.jottings.value;
    const isNews = (name: Fact) => !this.isDraft || !isSame(typed[name], NO_FACTS[name]);
    return Boolean(codeText) || namesIn(typed).some(isNews);
  }

  /** The address has been typed over since the pin was set for it. */
  readonly isPinStale = computed(() => {
    const { typed, pinned } = this.jottings.value;
    const { address, position } = { ...NO_FACTS, ...this.incident.value?.facts, ...typed };
    return !!pinned && isSame(position, pinned.position) && !goesOnFrom(address, pinned.address);
  });

  /** As the screen shows them. */
  readonly facts = computed<Facts>(() => {
    const { typed } = this.jottings.value;
    const code = handbook.data.value?.codes.find((each) => each.code === typed.code);
    const known = this.incident.value?.facts ?? NO_FACTS;
    const facts = { ...known, priority: code?.priority ?? known.priority, ...typed };
    return this.isDraft && this.isPinStale.value ? { ...facts, position: null } : facts;
  });

  /** Typed here, and meanwhile changed to something else by a colleague. */
  readonly conflicts = computed(() => {
    const [{ typed, was }, known] = [this.jottings.value, this.incident.value?.facts];
    return namesIn(typed).filter(
      (name) =>
        known &&
        !this.saving.value.includes(name) &&
        !isSame(known[name], was[name]) &&
        !isSame(known[name], typed[name]),
    );
  });

  /** A proposal holds only for the basis that it was asked on. */
  readonly basis = computed(() => {
    const { code, level, position } = this.facts.value;
    const out = this.incident.value?.callouts.filter((each) => !each.ended_at);
    return JSON.stringify([code, level, position, out?.map((each) => each.id) ?? []]);
  });

  get proposal(): Proposal | undefined {
    const offered = this.offered.value;
    return offered?.basis === this.basis.value ? offered.proposal : undefined;
  }

  fetch(): Promise<Incident> {
    const params = atIncident(this.id.peek());
    return unwrap(api.GET("/v1/incidents/{incident_id}", { params }));
  }

  learn(incident: Incident): void {
    this.incident.value = incident;
    this.resource.amend(() => incident);
  }

  jot(change: Partial<Jottings>): void {
    this.jottings.value = { ...this.jottings.peek(), ...change };
    keepJottings(this.id.peek(), this.jottings.peek());
  }

  type(facts: Partial<Facts>): void {
    const [{ typed, was, order }, names] = [this.jottings.peek(), namesIn(facts)];
    this.jot({
      typed: { ...typed, ...facts },
      was: { ...only(this.incident.peek()?.facts ?? NO_FACTS, names), ...was },
      order: names.some((name) => DECIDING.includes(name)) ? undefined : order,
    });
  }

  untype(names: Fact[]): void {
    const { typed, was } = this.jottings.peek();
    this.jot({ typed: without(typed, names), was: without(was, names) });
  }

  /** From now on, what is typed for these replaces what the server has. */
  rebase(names: Fact[]): void {
    const known = this.incident.peek()?.facts ?? NO_FACTS;
    this.jot({ was: { ...this.jottings.peek().was, ...only(known, names) } });
  }
}
