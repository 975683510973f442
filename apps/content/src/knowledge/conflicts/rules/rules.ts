import type { ConflictReason } from '@countersign/contracts';
import type { Claim } from './claims';
import { agree, type Quantity } from './quantities';

/** A claim of the proposal, one of the accepted decision, and whether a scope says that they share a subject. */
type Rule = (proposed: Claim, accepted: Claim, shareScope: boolean) => string | undefined;

type Terms = Set<string>;

/** How many terms a narrower case may add to the general rule that covers it. */
const NARROWING = 3;

const isPositive = ({ force }: Claim): boolean => force === 'required' || force === 'allowed';
const eitherWay = <T>(one: Claim, other: Claim, check: (a: Claim, b: Claim) => T): T =>
  check(one, other) || check(other, one);

function covers(general: Terms, narrower: Terms): boolean {
  for (const term of general) if (!narrower.has(term)) return false;
  return general.size > 0 && narrower.size - general.size <= NARROWING;
}

/** One may be a little wordier. If each has a word that the other lacks, they speak of different things. */
function sameSubject(one: Terms, other: Terms, shareScope: boolean): boolean {
  const [shorter, longer] = one.size <= other.size ? [one, other] : [other, one];
  if (shorter.size === 0) return longer.size === 0 && shareScope;
  return longer.size - shorter.size <= (shorter.size > 1 ? 1 : 0) && covers(shorter, longer);
}

function disagreements(proposed: Claim, accepted: Claim): [Quantity, Quantity][] {
  const unmatched = (claim: Claim, others: Quantity[]): Quantity[] =>
    claim.quantities.filter(
      (one) => !others.some((other) => other.dimension === one.dimension && agree(one, other)),
    );
  const theirs = unmatched(accepted, proposed.quantities);
  return unmatched(proposed, accepted.quantities).flatMap((ours) => {
    const counterpart = theirs.find(({ dimension }) => dimension === ours.dimension);
    return counterpart ? [[ours, counterpart]] : [];
  });
}

function rulesOut(ban: Claim, rule: Claim, shareScope: boolean): boolean {
  if (ban.force === 'banned' ? !isPositive(rule) : ban.force !== 'optional' || rule.force !== 'required')
    return false;
  // A ban on a value covers only that value.
  const hasValues = ban.quantities.every((banned) =>
    rule.quantities.some(({ dimension }) => dimension === banned.dimension),
  );
  if (!hasValues || disagreements(ban, rule).length > 0) return false;
  if (sameSubject(ban.terms, rule.terms, shareScope)) return true;
  if (rule.isUniversal && rule.terms.size > 1 && covers(rule.terms, ban.terms)) return true;

  const [banned = ''] = ban.terms;
  const isSpecific = ban.terms.size > (ban.choice?.link === 'use' ? 0 : 1);
  const about = rule.terms.has(banned) ? rule.terms.union(rule.alternative) : rule.terms;
  return isSpecific && covers(ban.terms, about);
}

const negation: Rule = (proposed, accepted, shareScope) => {
  if (rulesOut(proposed, accepted, shareScope))
    return `The proposal rules out (“${proposed.negation}”) what the accepted decision calls for.`;
  if (rulesOut(accepted, proposed, shareScope))
    return `The accepted decision rules out (“${accepted.negation}”) what the proposal calls for.`;
  return undefined;
};

/** "Lead-free" against "leaded", and "unlocked" against "locked". */
const denial: Rule = (proposed, accepted) => {
  if (!isPositive(proposed) || !isPositive(accepted)) return undefined;
  const denied = eitherWay(proposed, accepted, (one, other) =>
    one.denials.find(({ root }) => {
      if (!other.predicate.has(root) || other.terms.has(`non-${root}`)) return false;
      const both = new Set([root, `non-${root}`]);
      const [ours, theirs] = [one.terms.difference(both), other.terms.difference(both)];
      return covers(ours, theirs) || covers(theirs, ours);
    }),
  );
  return denied && `On the same subject, one says “${denied.text}” and the other the opposite.`;
};

const differentValue: Rule = (proposed, accepted, shareScope) => {
  if (!isPositive(proposed) || !isPositive(accepted)) return undefined;
  if (!sameSubject(proposed.terms, accepted.terms, shareScope)) return undefined;
  const pairs = disagreements(proposed, accepted);
  const [first] = pairs;
  if (!first) return undefined;
  // "J1 carries 12 V" and "J2 carries 5 V" name two things, and "supports IPv6" takes nothing from IPv4.
  const isAdditive = [proposed, accepted].some((claim) => claim.isAdditive);
  if (pairs.some(([{ isCode }]) => isCode) && (pairs.length > 1 || isAdditive)) return undefined;
  return `On the same subject, the proposal says “${first[0].text}” and the accepted decision “${first[1].text}”.`;
};

const leavesRoom = (claim: Claim): boolean => !isPositive(claim) || claim.isAdditive || claim.isCumulative;
const picks = (ours: string, theirs: string): string =>
  `For the same purpose, the proposal picks “${ours}” and the accepted decision “${theirs}”.`;

/** Two members of a family that is known to leave room for one, however the sentences are built. */
const differentOption: Rule = (proposed, accepted, shareScope) => {
  if ([proposed, accepted].some((claim) => leavesRoom(claim) || claim.options.length === 0)) return undefined;
  const lackedBy = (claim: Claim, other: Claim): Claim['options'] =>
    claim.options.filter(({ member }) => !other.options.some((option) => option.member === member));
  const rivals = lackedBy(proposed, accepted).flatMap((ours) =>
    lackedBy(accepted, proposed)
      .filter(({ family }) => family === ours.family)
      .map((theirs) => [ours, theirs] as const),
  );
  const [first] = rivals;
  if (!first) return undefined;
  const named = new Set(rivals.flat().flatMap(({ terms }) => [...terms]));
  const [shorter, longer] = [proposed, accepted]
    .map(({ terms }) => terms.difference(named))
    .sort((a, b) => a.size - b.size) as [Terms, Terms];
  const shareNoun = !proposed.terms.isDisjointFrom(accepted.terms);
  const isSame =
    longer.size === 0
      ? shareScope || shareNoun
      : covers(shorter, longer) && longer.size - shorter.size <= Math.min(shorter.size, 2);
  return isSame ? picks(first[0].text, first[1].text) : undefined;
};

/** Two sentences of one build that differ in what they pick. */
const differentChoice: Rule = (proposed, accepted, shareScope) => {
  const [ours, theirs] = [proposed, accepted].map((claim) => (leavesRoom(claim) ? undefined : claim.choice));
  if (!ours || !theirs || ours.link !== theirs.link) return undefined;
  if (!sameSubject(ours.topic, theirs.topic, shareScope) || disagreements(proposed, accepted).length > 0)
    return undefined;
  if (ours.picked.isSubsetOf(theirs.picked) || theirs.picked.isSubsetOf(ours.picked)) return undefined;
  // Without a purpose, only things of one kind compete: "metric screws" and "imperial screws".
  if (!(ours.hasPurpose && theirs.hasPurpose) && ours.picked.isDisjointFrom(theirs.picked)) return undefined;
  // Known options have been judged by their families: a language does not compete with a framework.
  const isKnown = ({ options }: Claim, picked: Terms): boolean =>
    options.some(({ terms }) => picked.isSubsetOf(terms));
  if (isKnown(proposed, ours.picked) && isKnown(accepted, theirs.picked)) return undefined;
  return picks(ours.text, theirs.text);
};

/** "Only administrators delete projects" against "Editors delete projects". */
const exclusiveChoice: Rule = (proposed, accepted) => {
  if (!isPositive(proposed) || !isPositive(accepted)) return undefined;
  const isBroken = eitherWay(proposed, accepted, ({ only, terms }, other) => {
    if (only.size === 0 || only.isSubsetOf(other.terms)) return false;
    const matter = terms.difference(only);
    return matter.size > 1 && other.terms.size > matter.size && covers(matter, other.terms);
  });
  return isBroken ? 'One says “only”, and the other names something else for the same purpose.' : undefined;
};

export const RULES: [ConflictReason['rule'], Rule][] = [
  ['negation', negation],
  ['negation', denial],
  ['different_value', differentValue],
  ['different_choice', differentOption],
  ['different_choice', differentChoice],
  ['different_choice', exclusiveChoice],
];
