import { Option } from 'commander';
import { type FragmentOf, graphql, type ResultOf } from '../../api/graphql';
import type { Column } from '../../terminal/table';
import { examples, signedIn, viewCommand } from '../command';
import { COMPONENT_ARGUMENT, findComponent, findRelease, RELEASE_HELP } from './find';

const PART = graphql(`
  fragment Part on Component {
    id
    cpn
    name
    revision
    status
    state
  }
`);
const TREE = graphql(
  `
    query ($id: ID!, $version: Int) {
      assemblies {
        tree(id: $id, version: $version) {
          level
          quantity
          unit
          designators
          doNotPopulate
          notes
          component {
            ...Part
          }
        }
      }
    }
  `,
  [PART],
);
const FLAT = graphql(
  `
    query ($id: ID!, $version: Int) {
      assemblies {
        flatten(id: $id, version: $version) {
          quantity
          unit
          component {
            ...Part
          }
        }
      }
    }
  `,
  [PART],
);
const CSV = graphql(`
  query ($id: ID!, $version: Int) {
    assemblies {
      export(id: $id, version: $version) {
        csv
      }
    }
  }
`);

const FLAT_COLUMNS: Column<{
  quantity: number;
  unit: string | null;
  component: FragmentOf<typeof PART> | null;
}>[] = [
  { title: 'part number', cell: ({ component }) => component?.cpn },
  { title: 'revision', cell: ({ component }) => component?.revision },
  { title: 'quantity', cell: ({ quantity }) => quantity },
  { title: 'unit', cell: ({ unit }) => unit },
  { title: 'name', cell: ({ component }) => component?.name, shrinks: true },
];

const TREE_COLUMNS: Column<ResultOf<typeof TREE>[number]>[] = [
  { title: 'level', cell: ({ level }) => `${'.'.repeat(level - 1)}${level}` },
  ...FLAT_COLUMNS,
  { title: 'designators', cell: ({ designators }) => designators.join(' '), shrinks: true },
  { title: 'populated', cell: ({ doNotPopulate }) => !doNotPopulate },
];

export const bom = viewCommand('bom', 'print a bill of materials through all levels')
  .argument(...COMPONENT_ARGUMENT)
  .option('--revision <release>', `${RELEASE_HELP}; the working copy by default`)
  .option('--flat', 'one total for each part')
  .addOption(new Option('--csv', 'as CSV, which can be imported again').conflicts(['flat', 'json']))
  .addHelpText(
    'after',
    examples('bom ASM-000001 --revision 1.B --csv > bom.csv', 'bom ASM-000001 --view released --flat'),
  )
  .action(
    signedIn<{ revision?: string; flat?: boolean; csv?: boolean }, [string]>(
      async ({ session: { api }, output, options: { revision, flat, csv } }, wanted) => {
        const component = await findComponent(api, wanted);
        const release = revision === undefined ? undefined : await findRelease(api, component, revision);
        const [chosen, ifEmpty] = [
          { id: component.id, version: release?.version },
          `${component.cpn} has no parts.`,
        ];
        if (csv) output.document((await api.graphql(CSV, chosen)).csv);
        else if (flat) output.list(await api.graphql(FLAT, chosen), FLAT_COLUMNS, ifEmpty);
        else output.list(await api.graphql(TREE, chosen), TREE_COLUMNS, ifEmpty);
      },
    ),
  );
