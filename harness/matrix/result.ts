/** What a command has to say. The CLI writes it and exits. */
export interface Result {
  readonly stdout: string;
  readonly stderr?: string;
  /** Something differs, or a law is broken: exit status 1. */
  readonly failed?: boolean;
  /** There is too little evidence: exit status 3, unless it has failed. */
  readonly inconclusive?: boolean;
}

export const jsonLine = (value: object): string => `${JSON.stringify(value)}\n`;
