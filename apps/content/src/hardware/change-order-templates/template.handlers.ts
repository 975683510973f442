import {
  type ChangeOrderTemplate,
  CreateChangeOrderTemplate,
  DeleteChangeOrderTemplate,
  ImportChangeOrderTemplate,
  ListChangeOrderTemplates,
  UpdateChangeOrderTemplate,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { Injectable } from '@nestjs/common';
import { isNamed } from '../attributes/attributes';
import { ApproverDirectory } from '../stage-plans/approver-directory';
import { define, initialState, type Template } from './template';
import { readSource, writeSource } from './template-source';
import { templates, templatesOf } from './template.view';

const present = (template: Template): ChangeOrderTemplate => ({ ...template, source: writeSource(template) });

@Injectable()
export class TemplateHandlers {
  constructor(private readonly directory: ApproverDirectory) {}

  @Handles(CreateChangeOrderTemplate)
  async create(details: CreateChangeOrderTemplate, context: CommandContext): Promise<ChangeOrderTemplate> {
    const approvers = await this.directory.namedIn(details.stages, context);
    return present(
      await context.events.start(templates, context.tenant, define(initialState, details, approvers)),
    );
  }

  @Handles(UpdateChangeOrderTemplate)
  async update(
    { id, ...requested }: UpdateChangeOrderTemplate,
    context: CommandContext,
  ): Promise<ChangeOrderTemplate> {
    const approvers = await this.directory.namedIn(requested.stages, context);
    return present(
      await context.events.change(templates, id, (template) => define(template, requested, approvers)),
    );
  }

  @Handles(ImportChangeOrderTemplate)
  async import({ source }: ImportChangeOrderTemplate, context: CommandContext): Promise<ChangeOrderTemplate> {
    const details = readSource(source);
    const namesake = (await templatesOf(context.db, context.libraryId)).find(isNamed(details.name));
    return namesake ? this.update({ id: namesake.id, ...details }, context) : this.create(details, context);
  }

  @Handles(DeleteChangeOrderTemplate)
  async delete({ id }: DeleteChangeOrderTemplate, { events }: CommandContext): Promise<ChangeOrderTemplate> {
    return present(await events.change(templates, id, () => [{ type: 'TemplateDeleted' }]));
  }

  @Handles(ListChangeOrderTemplates)
  async list(_: ListChangeOrderTemplates, { db, libraryId }: QueryContext): Promise<ChangeOrderTemplate[]> {
    return (await templatesOf(db, libraryId)).map(present);
  }
}
