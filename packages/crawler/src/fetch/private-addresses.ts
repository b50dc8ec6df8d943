import { BlockList, isIPv6 } from 'node:net';

/** What IANA's special-purpose registries mark as not globally reachable, and multicast. */
const ipv4Ranges = [
  '0.0.0.0/8',
  '10.0.0.0/8',
  '100.64.0.0/10',
  '127.0.0.0/8',
  '169.254.0.0/16',
  '172.16.0.0/12',
  '192.0.0.0/24',
  '192.0.2.0/24',
  '192.168.0.0/16',
  '198.18.0.0/15',
  '198.51.100.0/24',
  '203.0.113.0/24',
  '224.0.0.0/3',
];
const ipv6Ranges = [
  '::/96',
  '64:ff9b:1::/48',
  '100::/64',
  '2001:db8::/32',
  'fc00::/7',
  'fe80::/9',
  'ff00::/8',
];

let blockList: BlockList | undefined;

function createBlockList(): BlockList {
  const list = new BlockList();
  for (const [network, bits] of ipv4Ranges.map((range) => range.split('/'))) {
    // This covers IPv4-mapped addresses too, but not those behind NAT64.
    list.addSubnet(network, Number(bits), 'ipv4');
    list.addSubnet(`64:ff9b::${network}`, 96 + Number(bits), 'ipv6');
  }
  for (const [network, bits] of ipv6Ranges.map((range) => range.split('/'))) {
    list.addSubnet(network, Number(bits), 'ipv6');
  }
  return list;
}

/** Whether an IP address is loopback, private, link-local or otherwise not on the public web. */
export function isPrivateAddress(address: string): boolean {
  blockList ??= createBlockList();
  return blockList.check(address.split('%', 1)[0], isIPv6(address) ? 'ipv6' : 'ipv4');
}
