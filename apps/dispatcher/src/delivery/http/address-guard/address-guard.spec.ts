import ipaddr from 'ipaddr.js';
import { AddressGuard } from './address-guard';

// The guard only judges: nothing here opens a connection, and names go to a stub.
const noSuchName = async () => Promise.reject(Object.assign(new Error('stub'), { code: 'ENOTFOUND' }));
const guard = (resolve = noSuchName, ...allowed) => new AddressGuard(allowed.map(ipaddr.parseCIDR), resolve);

test.each([
  ['loopback', '127.0.0.1'],
  ['short loopback', '127.1'],
  ['decimal', '2130706433'],
  ['hex', '0x7f000001'],
  ['octal', '0177.0.0.1'],
  ['unspecified', '0.0.0.0'],
  ['private', '10.1.2.3'],
  ['private', '172.31.255.255'],
  ['private', '192.168.0.1'],
  ['link-local', '169.254.169.254'],
  ['decimal link-local', '2852039166'],
  ['carrier', '100.64.0.1'],
  ['benchmarking', '198.18.0.1'],
  ['multicast', '224.0.0.1'],
  ['IPv6 loopback', '[::1]'],
  ['IPv6 link-local', '[fe80::1]'],
  ['unique local', '[fd00:ec2::254]'],
  ['IPv4-mapped', '[::ffff:10.0.0.1]'],
  ['IPv4-compatible', '[::10.0.0.1]'],
  ['NAT64', '[64:ff9b::a9fe:a9fe]'],
  ['local NAT64', '[64:ff9b:1::808:808]'],
  ['6to4', '[2002:7f00:1::]'],
  ['Teredo', '[2001:0:a00:1::]'],
])('a %s host (%s) is refused, with the setting that would admit it', async (_, host) => {
  await expect(guard().checkUrl(`https://${host}/hook`)).rejects.toThrow(
    /not a public address.*COUNTERSIGN_WEBHOOK_ALLOW_CIDRS/,
  );
});

test.each([
  '93.184.215.14',
  '2606:2800:21f::1',
  '::ffff:93.184.215.14',
  '64:ff9b::5db8:d70e',
  '2002:5db8:d70e::1',
])('%s is public, and needs HTTPS', async (address) => {
  const judge = guard(async () => [address]);
  expect(await judge.addressesOf('hook.test', 'https:')).toEqual([address]);
  await expect(judge.addressesOf('hook.test', 'http:')).rejects.toThrow('must use HTTPS');
});

test('of a name’s addresses, only the public ones are used', async () => {
  expect(await guard(async () => ['10.0.0.1', '93.184.215.14']).addressesOf('hook.test', 'https:')).toEqual([
    '93.184.215.14',
  ]);
});

test('a name that turns private after registration is refused from then on', async () => {
  let addresses = ['93.184.215.14'];
  const judge = guard(async () => addresses);
  await judge.checkUrl('https://hook.test/');
  addresses = ['192.168.0.1'];
  await expect(judge.addressesOf('hook.test', 'https:')).rejects.toThrow('192.168.0.1');
});

test('an allowed range admits its own addresses over HTTP, and no others', async () => {
  const judge = guard(noSuchName, '10.1.0.0/16');
  expect(await judge.addressesOf('10.1.2.3', 'http:')).toEqual(['10.1.2.3']);
  await expect(judge.addressesOf('10.2.0.1', 'http:')).rejects.toThrow('not a public address');
});

test('a name that does not resolve yet can be registered, over HTTPS only', async () => {
  await expect(guard().checkUrl('https://later.test/')).resolves.toBeUndefined();
  await expect(guard().checkUrl('http://later.test/')).rejects.toThrow('must use HTTPS');
});
