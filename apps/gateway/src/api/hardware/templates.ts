import {
  CreateChangeOrderTemplate,
  DeleteChangeOrderTemplate,
  ImportChangeOrderTemplate,
  ListChangeOrderTemplates,
  UpdateChangeOrderTemplate,
} from '@countersign/contracts';
import { operation } from '../../graphql/operation';
import type { GraphqlPart } from '../../graphql/schema';

export const templates: GraphqlPart = {
  queries: { changeOrderTemplates: { findAll: operation(ListChangeOrderTemplates) } },
  mutations: {
    changeOrderTemplates: {
      create: operation(CreateChangeOrderTemplate, { input: 'CreateChangeOrderTemplateInput' }),
      import: operation(ImportChangeOrderTemplate),
      update: operation(UpdateChangeOrderTemplate, { args: ['id'], input: 'UpdateChangeOrderTemplateInput' }),
      delete: operation(DeleteChangeOrderTemplate),
    },
  },
};
