import { termsOf } from '../../knowledge/wording/terms';
import { numberOf, segmentsOf, slugOf, stemOf } from './source-keys';
import type { Reference } from './successions';
import { readTitle } from './title';

/** A record that a reference can mean. */
export interface Target {
  key: string;
  statement: string;
  number?: number | null;
  /** Unknown for a decision of an earlier import. */
  file?: string;
}

export interface Found {
  key: string;
  /** What it was found by, if the reference does not name it as it is called today. */
  guessedBy?: 'name' | 'title' | 'number';
}

function unescaped(target: string): string {
  try {
    return decodeURIComponent(target);
  } catch {
    return target;
  }
}

const folderOf = (path = ''): string | undefined => segmentsOf(path).at(-2);

/** Whether most words of a link are the record's own. A link that has only a number contradicts nothing. */
function fits(words: string, { key, statement }: Target): boolean {
  const terms = termsOf(words);
  return (
    terms.intersection(termsOf(`${slugOf(stemOf(key))} ${statement}`)).size * 2 > terms.size ||
    terms.size === 0
  );
}

/**
 * Makes a function that finds the one record that a reference means. Records get renumbered, and their numbers go to
 * others, so a link's words outrank its number.
 */
export function finderAmong(targets: Target[]): (reference: Reference, from?: string) => Found | undefined {
  const byStem = Map.groupBy(targets, ({ key }) => stemOf(key));
  const bySlug = Map.groupBy(targets, ({ key }) => slugOf(stemOf(key)));
  const byTitle = Map.groupBy(targets, ({ statement }) => slugOf(statement));
  const byNumber = Map.groupBy(targets, ({ key, number }) => number ?? numberOf(stemOf(key)));
  for (const index of [bySlug, byTitle]) index.delete('');
  byNumber.delete(undefined);

  return ({ file = '', title = '', number }, from) => {
    const path = unescaped(file.replace(/[#?].*/, '')).replace(/\.html?$/, '');
    const [stem, named] = [stemOf(path), readTitle(title)];
    const one = (all: Target[] = [], guessedBy?: Found['guessedBy']): Found | undefined => {
      const others = all.filter((target) => !from || target.file !== from);
      const near = others.filter(
        (target) =>
          folderOf(target.file ?? target.key) === (folderOf(path.replace(/^\.\//, '')) ?? folderOf(from)),
      );
      const [only] = [others, near].find(({ length }) => length === 1) ?? [];
      return only && { key: only.key, guessedBy };
    };
    if (number !== undefined) return one(byNumber.get(number));
    if (byStem.has(stem)) return one(byStem.get(stem));

    // An address elsewhere may end in a number that is no record's, as that of an issue does.
    const isElsewhere = file.includes('://');
    const numbered = byNumber.get(isElsewhere ? named.number : (numberOf(stem) ?? named.number)) ?? [];
    const words = isElsewhere ? named.text : slugOf(stem) || slugOf(named.text);
    return (
      one(isElsewhere ? [] : bySlug.get(slugOf(stem)), 'name') ??
      one(byTitle.get(slugOf(named.text)), 'title') ??
      one(
        numbered.filter((target) => fits(words, target)),
        words ? 'number' : undefined,
      )
    );
  };
}
