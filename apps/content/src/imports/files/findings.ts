/** The files cannot be imported as they are. Each problem names its place and cause. */
export class UnreadableFile extends Error {
  readonly problems: string[];

  constructor(problems: string | string[]) {
    super([problems].flat()[0]);
    this.problems = [problems].flat();
  }
}

/** Gathers what is wrong, so that one attempt reports all of it. */
export class Findings {
  readonly warnings: string[] = [];
  private readonly problems: string[] = [];

  warn(message: string): void {
    this.warnings.push(message);
  }

  refuse(message: string): void {
    this.problems.push(message);
  }

  throwIfRefused(): void {
    if (this.problems.length > 0) throw new UnreadableFile(this.problems);
  }
}

const MAX_QUOTED = 60;

/** A value from a file, as a message shows it. */
export const quoted = (text: string): string =>
  JSON.stringify(text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED).toWellFormed()}…` : text);
