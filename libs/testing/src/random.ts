import { hash } from 'node:crypto';

/** A stream of choices that its seed decides. */
export class Random {
  private drawn = 0;

  constructor(private readonly seed: string) {}

  /** A stream of its own, so that one party's choices do not depend on the timing of another's. */
  fork(name: string): Random {
    return new Random(`${this.seed}/${name}`);
  }

  /** A whole number from 0 up to, and without, `limit`. */
  below(limit: number): number {
    return hash('sha256', `${this.seed} ${this.drawn++}`, 'buffer').readUInt32BE() % limit;
  }

  percent(chance: number): boolean {
    return this.below(100) < chance;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)] as T;
  }

  shuffled<T>(items: readonly T[]): T[] {
    const left = [...items];
    return items.flatMap(() => left.splice(this.below(left.length), 1));
  }
}
