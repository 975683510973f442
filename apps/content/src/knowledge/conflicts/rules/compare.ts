import type { ConflictReason } from '@countersign/contracts';
import { type Claim, claimsOf, type Stemmer } from './claims';
import { agree, type Quantity } from './quantities';

export interface ScopedStatement {
  statement: string;
  scopeKey: string | null;
}

/** A sentence of the proposal, one of the accepted decision, and whether a scope says that they share a subject. */
type Rule = (proposed: Claim, accepted: Claim, shareScope: boolean) => string | undefined;

const segmentsOf = (scopeKey: string | null): string[] =>
  scopeKey
    ?.toLowerCase()
    .split(/\s*[/.:]\s*/)
    .filter(Boolean) ?? [];

/** No scope covers everything, and `power` covers `power/logic`. */
export function scopesOverlap(one: string | null, other: string | null): boolean {
  const others = segmentsOf(other);
  return segmentsOf(one).every((segment, index) => segment === (others[index] ?? segment));
}

/** One may be a little wordier. If each has a word that the other lacks, they speak of different things. */
function sameSubject(one: Set<string>, other: Set<string>, shareScope: boolean): boolean {
  const [shorter, longer] = one.size <= other.size ? [one, other] : [other, one];
  if (!shorter.isSubsetOf(longer)) return false;
  if (shorter.size === 0) return longer.size === 0 && shareScope;
  return longer.size - shorter.size <= (shorter.size > 1 ? 1 : 0);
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

const negation: Rule = (proposed, accepted, shareScope) => {
  if (!proposed.negation === !accepted.negation || disagreements(proposed, accepted).length > 0)
    return undefined;
  const [ban, rule] = proposed.negation ? [proposed, accepted] : [accepted, proposed];
  // A ban also covers every narrower case, but a ban on a value covers only that value.
  const isSpecific = ban.terms.size > (ban.choice?.link === 'use' ? 0 : 1);
  const covers = isSpecific && ban.terms.isSubsetOf(rule.terms);
  if (!covers && !sameSubject(ban.terms, rule.terms, shareScope)) return undefined;
  if (
    !ban.quantities.every((banned) => rule.quantities.some(({ dimension }) => dimension === banned.dimension))
  )
    return undefined;
  const [who, whom] =
    ban === proposed ? ['proposal', 'accepted decision'] : ['accepted decision', 'proposal'];
  return `The ${who} rules out (“${ban.negation}”) what the ${whom} calls for.`;
};

const differentValue: Rule = (proposed, accepted, shareScope) => {
  if (proposed.negation || accepted.negation || !sameSubject(proposed.terms, accepted.terms, shareScope))
    return undefined;
  const pairs = disagreements(proposed, accepted);
  const [first] = pairs;
  if (!first) return undefined;
  // "J1 carries 12 V" and "J2 carries 5 V" name two things, and "supports IPv6" takes nothing from IPv4.
  if (
    pairs.some(([{ isCode }]) => isCode) &&
    (pairs.length > 1 || proposed.isAdditive || accepted.isAdditive)
  )
    return undefined;
  return `On the same subject, the proposal says “${first[0].text}” and the accepted decision “${first[1].text}”.`;
};

const differentChoice: Rule = (proposed, accepted, shareScope) => {
  const [ours, theirs] = [proposed, accepted].map((claim) =>
    claim.negation || claim.isAdditive ? null : claim.choice,
  );
  if (!ours || !theirs || ours.link !== theirs.link || disagreements(proposed, accepted).length > 0)
    return undefined;
  if (ours.picked.isSubsetOf(theirs.picked) || theirs.picked.isSubsetOf(ours.picked)) return undefined;
  if (!sameSubject(ours.topic, theirs.topic, shareScope)) return undefined;
  return `For the same purpose, the proposal picks “${ours.text}” and the accepted decision “${theirs.text}”.`;
};

const RULES: [ConflictReason['rule'], Rule][] = [
  ['negation', negation],
  ['different_value', differentValue],
  ['different_choice', differentChoice],
];

/** Why a proposal seems to contradict an accepted decision: at most one reason for each rule. */
export function compare(
  proposal: ScopedStatement,
  accepted: ScopedStatement,
  stem: Stemmer,
): ConflictReason[] {
  if (!scopesOverlap(proposal.scopeKey, accepted.scopeKey)) return [];
  const shareScope =
    !!proposal.scopeKey && proposal.scopeKey.toLowerCase() === accepted.scopeKey?.toLowerCase();
  const theirs = claimsOf(accepted.statement, stem);
  const pairs = claimsOf(proposal.statement, stem).flatMap((ours) =>
    theirs.map((their) => [ours, their] as const),
  );
  return RULES.flatMap(([rule, check]) => {
    const explanation = pairs.map(([ours, their]) => check(ours, their, shareScope)).find(Boolean);
    return explanation ? [{ rule, explanation }] : [];
  });
}
