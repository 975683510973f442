import { graphql } from '../../api/graphql';
import { signedIn, viewCommand } from '../command';
import { CHANGE, PART_CHANGES, redline, redlineOfParts, type TextLine } from '../hardware/redline';
import { findOrder, ORDER_ARGUMENT, printOrder } from './order';

const DIFFERENCES = graphql(
  `
    query ($id: ID!) {
      changeOrders {
        differences(id: $id) {
          componentId
          proposed {
            cpn
            name
          }
          differences {
            ...Change
          }
          below {
            ...PartChanges
          }
        }
      }
    }
  `,
  [CHANGE, PART_CHANGES],
);
const WARNINGS = graphql(`
  query ($id: ID!) {
    changeOrders {
      warnings(id: $id) {
        code
        message
        isBlocking
      }
    }
  }
`);
const IMPACT = graphql(`
  query ($id: ID!) {
    changeOrders {
      impact(id: $id) {
        assemblyId
        level
        assembly {
          cpn
          name
        }
      }
    }
  }
`);

const section = (title: string, lines: TextLine[]): TextLine[] =>
  lines.length > 0 ? [{ text: '' }, { text: title, tone: 'dim' }, ...lines] : [];

const nameOf = (component: { cpn: string; name: string } | null, id: string): string =>
  component ? `${component.cpn} ${component.name}` : id;

export const show = viewCommand(
  'show',
  'show a change order with its fingerprint, redline, impact and warnings',
)
  .argument(...ORDER_ARGUMENT)
  .action(
    signedIn<object, [string]>(async ({ session: { api }, output }, wanted) => {
      // The fingerprint is read first, so that it is never newer than the redline.
      const order = await findOrder(api, wanted);
      const [differences, impact, warnings] = await Promise.all([
        api.graphql(DIFFERENCES, { id: order.id }),
        api.graphql(IMPACT, { id: order.id }),
        api.graphql(WARNINGS, { id: order.id }),
      ]);
      const whole = { ...order, differences, impact, warnings };
      printOrder(output, whole);
      output.text([
        ...section(
          'CHANGES',
          differences.flatMap((item) => [
            ...redline(nameOf(item.proposed, item.componentId), item.differences),
            ...redlineOfParts(item.below, '  '),
          ]),
        ),
        ...section(
          'AFFECTED ASSEMBLIES',
          impact.map(({ assembly, assemblyId }) => ({ text: nameOf(assembly, assemblyId) })),
        ),
        ...section(
          'WARNINGS',
          warnings.map(({ message, isBlocking }) => ({
            text: isBlocking ? `${message} The policy refuses this.` : message,
            tone: isBlocking ? 'red' : 'yellow',
          })),
        ),
      ]);
    }),
  );
