import {
  CreateCategory,
  CreateComponentStatus,
  DeleteCategory,
  DeleteComponentStatus,
  GetLibraryFeatures,
  GetReviewPolicy,
  ListCategories,
  ListComponentStatuses,
  SetReviewPolicy,
  SwitchLibraryFeatures,
  UpdateCategory,
  UpdateComponentStatus,
} from '@countersign/contracts';
import { operation } from '../../graphql/operation';
import type { GraphqlPart } from '../../graphql/schema';

export const librarySetup: GraphqlPart = {
  queries: {
    categories: { findAll: operation(ListCategories) },
    statuses: { findAll: operation(ListComponentStatuses) },
    features: { get: operation(GetLibraryFeatures) },
    reviewPolicy: { get: operation(GetReviewPolicy) },
  },
  mutations: {
    categories: {
      create: operation(CreateCategory, { input: 'CreateCategoryInput' }),
      update: operation(UpdateCategory, { args: ['id'], input: 'UpdateCategoryInput' }),
      delete: operation(DeleteCategory),
    },
    statuses: {
      create: operation(CreateComponentStatus, { input: 'CreateStatusInput' }),
      update: operation(UpdateComponentStatus, { args: ['id'], input: 'UpdateStatusInput' }),
      delete: operation(DeleteComponentStatus),
    },
    features: { update: operation(SwitchLibraryFeatures, { input: 'UpdateFeaturesInput' }) },
    reviewPolicy: { update: operation(SetReviewPolicy, { input: 'UpdateReviewPolicyInput' }) },
  },
};
