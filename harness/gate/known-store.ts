import { hash } from "node:crypto";
import { existsSync } from "node:fs";
import { dirname } from "node:path";
import type { Config } from "../config/config.ts";
import { type KnownEntry, MAX_KNOWN_BYTES, parseKnown } from "../config/known-file.ts";
import { NO_ENTRIES, withEntry } from "../config/known-text.ts";
import { writeAtomically } from "../files/atomic-write.ts";
import { readText } from "../files/text-file.ts";
import { profileAsSeenFrom } from "../inputs/standalone.ts";

/** A config's file of known divergences, open for editing. */
export class KnownStore {
  readonly path: string;
  entries: KnownEntry[];
  readonly #config: Config;
  #text: string;

  constructor(config: Config) {
    this.#config = config;
    this.path = config.known;
    this.#text = existsSync(this.path) ? readText(this.path, MAX_KNOWN_BYTES) : NO_ENTRIES;
    this.entries = parseKnown(this.#text, this.path, config);
  }

  get revision(): string {
    return hash("sha256", this.#text);
  }

  find(id: string): KnownEntry | undefined {
    return this.entries.find((entry) => entry.id === id);
  }

  /** The entry as the file has it. */
  stored(entry: KnownEntry): KnownEntry {
    return { ...entry, profile: profileAsSeenFrom(dirname(this.path), entry.profile) };
  }

  /** The new text is read back first, so that a file which would not load is never written. */
  put(entry: KnownEntry): void {
    const text = withEntry(this.#text, this.stored(entry));
    this.entries = parseKnown(text, this.path, this.#config);
    writeAtomically(this.path, text);
    this.#text = text;
  }
}
