import { command, query } from '../message';
import { Field, Optional } from '../shapes/fields';
import { choice, flag, object, type ValueOf } from '../shapes/types';

/** Each scheme is named after its first revision. */
const revisionScheme = choice('RevisionScheme', ['1.A', 'A', '01', 'A1']);
export type RevisionScheme = ValueOf<typeof revisionScheme>;

export class LibraryFeatures {
  @Field(flag, { description: 'A new component may bring its own part number.' }) customPartNumbers!: boolean;
  @Field(flag, { description: 'A component may leave Design without a change order.' })
  directPromotion!: boolean;
  @Field(flag, { description: 'A BOM line has one designator per unit or none, and no designator repeats.' })
  strictDesignators!: boolean;
  @Field(flag, { description: 'No two components have the same manufacturer’s part as a source.' })
  uniqueSources!: boolean;
  @Field(revisionScheme, { description: 'The first revision of a new component: 1.A, A, 01 or A1.' })
  revisionScheme!: RevisionScheme;
}

export class ReviewPolicy {
  @Field(flag, { description: 'An author may approve their own change order.' }) allowSelfApproval!: boolean;
  @Field(flag, { description: 'A change order needs an item.' }) requireItems!: boolean;
  @Field(flag, { description: 'A change order must follow a template.' }) requireTemplate!: boolean;
  @Field(flag, { description: 'An assembly is not released ahead of its parts, or with obsolete ones.' })
  requireMatureParts!: boolean;
  @Field(flag, { description: 'Each decision that governs a change order is marked before submission.' })
  requireDecisionMarks!: boolean;
  @Field(flag, { description: 'A part that was released, or that a release holds, cannot be deleted.' })
  protectReleased!: boolean;
  @Field(flag, { description: 'Whoever edited what is under review counts as an author.' })
  editorsAreAuthors!: boolean;
}

export class GetLibraryFeatures extends query('content.features.get', {
  summary: 'Reads the library’s feature switches.',
  permission: 'library.read',
  on: 'library',
  answer: object(LibraryFeatures),
}) {}

export class SwitchLibraryFeatures extends command('content.features.update', {
  summary: 'Turns features of the library on or off.',
  permission: 'library.features.manage',
  on: 'library',
  answer: object(LibraryFeatures),
}) {
  @Optional(flag) customPartNumbers?: boolean;
  @Optional(flag) directPromotion?: boolean;
  @Optional(flag) strictDesignators?: boolean;
  @Optional(flag) uniqueSources?: boolean;
  @Optional(revisionScheme, { description: 'Existing components go on in their own scheme.' })
  revisionScheme?: RevisionScheme;
}

export class GetReviewPolicy extends query('content.review-policy.get', {
  summary: 'Reads the library’s review policy.',
  permission: 'change_orders.read',
  on: 'library',
  answer: object(ReviewPolicy),
}) {}

export class SetReviewPolicy extends command('content.review-policy.update', {
  summary: 'Changes the library’s review policy.',
  permission: 'change_orders.templates.manage',
  on: 'library',
  answer: object(ReviewPolicy),
}) {
  @Optional(flag) allowSelfApproval?: boolean;
  @Optional(flag) requireItems?: boolean;
  @Optional(flag) requireTemplate?: boolean;
  @Optional(flag) requireMatureParts?: boolean;
  @Optional(flag) requireDecisionMarks?: boolean;
  @Optional(flag) protectReleased?: boolean;
  @Optional(flag) editorsAreAuthors?: boolean;
}
