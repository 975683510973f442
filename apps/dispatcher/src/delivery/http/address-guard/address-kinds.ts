import ipaddr from 'ipaddr.js';

type Address = ReturnType<typeof ipaddr.process>;

const GLOBAL_UNICAST = ipaddr.IPv6.parseCIDR('2000::/3');
/** IPv6 ranges that a gateway turns into IPv4, with the byte at which the IPv4 address starts. */
const TUNNELS = [
  { range: ipaddr.IPv6.parseCIDR('64:ff9b::/96'), offset: 12 },
  { range: ipaddr.IPv6.parseCIDR('2002::/16'), offset: 2 },
];

/** IPv4-mapped, NAT64 and 6to4 addresses are as public as the IPv4 address inside them. */
export function isPublic(address: Address): boolean {
  if (address instanceof ipaddr.IPv4) return address.range() === 'unicast';
  if (address.isIPv4MappedAddress()) return isPublic(address.toIPv4Address());
  const tunnel = TUNNELS.find(({ range }) => address.match(range));
  if (tunnel) return isPublic(new ipaddr.IPv4(address.toByteArray().slice(tunnel.offset, tunnel.offset + 4)));
  return address.range() === 'unicast' && address.match(GLOBAL_UNICAST);
}
