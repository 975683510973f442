import { graphql } from '../../api/graphql';
import { note } from '../../terminal/output';
import type { Column } from '../../terminal/table';
import { clientCommand, examples, group, signedIn, viewCommand, wholeNumber } from '../command';
import {
  type Component,
  COMPONENT_ARGUMENT,
  findComponent,
  findRelease,
  listComponents,
  listReleases,
  type Release,
  RELEASE_HELP,
} from './find';
import { PART_CHANGES, redlineOfParts } from './redline';
import { outputOption, save, type SaveOptions } from './save';

const DIFFERENCES = graphql(
  `
    query ($id: ID!, $from: Int!, $to: Int!) {
      components {
        releaseDifferences(id: $id, fromVersion: $from, toVersion: $to) {
          ...PartChanges
        }
      }
    }
  `,
  [PART_CHANGES],
);
const DISCARD = graphql(`
  mutation ($id: ID!) {
    components {
      discardChanges(id: $id) {
        id
        cpn
        revision
        state
        version
      }
    }
  }
`);

const TONES = { unreleased: 'dim', released: 'green', modified: 'yellow' } as const;

const COLUMNS: Column<Component>[] = [
  { title: 'part number', cell: ({ cpn }) => cpn },
  { title: 'revision', cell: ({ revision }) => revision },
  { title: 'status', cell: ({ status }) => status },
  { title: 'state', cell: ({ state }) => state, tone: ({ state }) => TONES[state] },
  { title: 'name', cell: ({ name }) => name, shrinks: true },
];

const RELEASE_COLUMNS: Column<Release>[] = [
  { title: 'revision', cell: ({ revision }) => revision },
  { title: 'version', cell: ({ version }) => `v${version}` },
  { title: 'status', cell: ({ status }) => status },
  { title: 'released', cell: ({ releasedAt }) => releasedAt },
  { title: 'order', cell: ({ changeOrder }) => changeOrder?.con },
  { title: 'by', cell: ({ releasedBy }) => releasedBy?.name, shrinks: true },
  { title: 'reconstructed', cell: ({ isReconstructed }) => isReconstructed },
];

const list = viewCommand('list', 'list components with their state, oldest first')
  .option('--search <words>', 'only those whose text has all of these')
  .option('--limit <count>', 'how many to list; all by default', wholeNumber)
  .action(
    signedIn<{ search?: string; limit?: number }>(async ({ session, output, options: { search, limit } }) =>
      output.list(await listComponents(session.api, { search }, limit), COLUMNS, 'No components.'),
    ),
  );

const releases = clientCommand('releases', 'list a component’s releases, oldest first')
  .argument(...COMPONENT_ARGUMENT)
  .action(
    signedIn<object, [string]>(async ({ session: { api }, output }, wanted) =>
      output.list(await listReleases(api, await findComponent(api, wanted)), RELEASE_COLUMNS, 'No releases.'),
    ),
  );

const diff = clientCommand('diff', 'show what differs between two releases, through all levels')
  .argument(...COMPONENT_ARGUMENT)
  .argument('<from>', RELEASE_HELP)
  .argument('[to]', 'the last release by default')
  .addHelpText('after', examples('components diff ASM-000001 1.B 1.C'))
  .action(
    signedIn<object, [string, string, string?]>(async ({ session: { api }, output }, wanted, from, to) => {
      const component = await findComponent(api, wanted);
      const parts = await api.graphql(DIFFERENCES, {
        id: component.id,
        from: (await findRelease(api, component, from)).version,
        to: (await findRelease(api, component, to)).version,
      });
      output.text(redlineOfParts(parts), parts);
      if (parts.length === 0) note('The two have the same content at every level.');
    }),
  );

const releasePackage = clientCommand(
  'package',
  'download a release with its BOM, files and approvals, as a ZIP archive',
)
  .argument(...COMPONENT_ARGUMENT)
  .option('--revision <release>', `${RELEASE_HELP}; the last by default`)
  .addOption(outputOption())
  .action(
    signedIn<SaveOptions & { revision?: string }, [string]>(async (context, wanted) => {
      const component = await findComponent(context.session.api, wanted);
      const { revision, version } = await findRelease(
        context.session.api,
        component,
        context.options.revision,
      );
      await save(context, `${component.cpn}_${revision}.zip`, (api) =>
        api.download('/components/{id}/releases/{revision}/package.zip', {
          id: component.id,
          revision,
          version,
        }),
      );
    }),
  );

const discard = clientCommand('discard', 'put a component back as it was last released')
  .argument(...COMPONENT_ARGUMENT)
  .action(
    signedIn<object, [string]>(async ({ session: { api }, output }, wanted) => {
      const component = await api.graphql(DISCARD, { id: (await findComponent(api, wanted)).id });
      output.line(component, `${component.cpn} is as release ${component.revision} again.`);
    }),
  );

export const components = group('components', 'list components, and read and compare their releases', [
  list,
  releases,
  diff,
  releasePackage,
  discard,
]);
