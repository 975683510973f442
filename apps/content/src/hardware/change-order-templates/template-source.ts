import { CreateChangeOrderTemplate, invalid, isRecord, parse } from '@countersign/contracts';
import YAML from 'yaml';
import { BLANK, type TemplateDetails } from './template';

function documentOf(source: string): unknown {
  try {
    return YAML.parse(source, { logLevel: 'error' });
  } catch (error) {
    throw invalid('source', `is neither JSON nor YAML: ${(error as Error).message.replace(/:?\n[^]*/, '')}`);
  }
}

/** JSON is YAML, so one parser reads both. */
export function readSource(source: string): TemplateDetails {
  const document = documentOf(source);
  if (!isRecord(document)) throw invalid('source', 'must be a mapping with a name, and stages or fields');
  return { ...BLANK, ...parse(CreateChangeOrderTemplate, document) };
}

export function writeSource({ name, description, type, stages, fields }: TemplateDetails): string {
  return YAML.stringify({
    name,
    description: description ?? undefined,
    type: type ?? undefined,
    stages,
    fields,
  });
}
