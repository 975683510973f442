import { command } from '../message';
import { Field } from '../shapes/fields';
import { id, integer, list } from '../shapes/types';

export class ErasePrivateRecords extends command('content.private-records.erase', {
  summary: 'Erases people’s chat threads and notifications, and answers with how many there were.',
  permission: 'operator',
  answer: integer(),
}) {
  @Field(list(id)) userIds!: string[];
}
