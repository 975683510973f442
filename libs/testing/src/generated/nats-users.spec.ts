import { NATS_PERMISSIONS } from '@countersign/local-servers';
import { assertGenerated } from './assert-generated';

const listed = (subjects) => `[\n${subjects.map((subject) => `          "${subject}"\n`).join('')}        ]`;

const entry = ([user, { publish, subscribe }]) => `    {
      user: ${user}
      password: $NATS_${user.toUpperCase()}_PASSWORD
      permissions {
        publish: ${listed(publish)}
        subscribe: ${listed(subscribe)}
      }
    }
`;

test('Compose and Kubernetes have the NATS users of a local stack', async () => {
  const users = Object.entries(NATS_PERMISSIONS).map(entry).join('');
  await assertGenerated(
    'k8s/base/nats/users.conf',
    `# Written by "npm run generate" from libs/local-servers/src/nats-users.ts. Compose mounts it too.
authorization {
  users: [
${users}  ]
}
`,
  );
});
