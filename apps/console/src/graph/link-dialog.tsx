import { Select } from '@mantine/core';
import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { useApi } from '../api/scope';
import { FormDialog } from '../ui/form-dialog';
import { SearchingPicker } from '../ui/searching-picker';
import { type Choice, choicesOf, inWords, shortened } from '../ui/wording';

export function LinkDialog(): ReactNode {
  const api = useApi();
  async function find(query: string): Promise<Choice[]> {
    const results = query ? (await api.post('/search', { query })).results : [];
    return results.map(({ id, entityType, title }) => ({
      value: id,
      label: `${inWords(entityType)}: ${shortened(title)}`,
    }));
  }
  const picking = { find, maxValues: 1, placeholder: 'Search for a record' };
  return (
    <FormDialog
      icon={Plus}
      label="Link two records"
      submitLabel="Link"
      submit={(values) =>
        api.post('/graph/links', {
          sourceId: values.required('sourceId'),
          targetId: values.required('targetId'),
          type: values.choice('type'),
        })
      }
    >
      <SearchingPicker {...picking} name="sourceId" label="From" />
      <Select
        name="type"
        label="Kind of link"
        data={choicesOf(['relates_to', 'depends_on', 'motivates', 'constrains'])}
        defaultValue="relates_to"
      />
      <SearchingPicker {...picking} name="targetId" label="To" />
    </FormDialog>
  );
}
