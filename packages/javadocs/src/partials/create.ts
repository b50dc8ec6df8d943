// Makes the entities that both a scrape and a saved file give rise to.
import { Collection } from '@discordjs/collection';
import type { ExternalEntityData, NodeContent, Remarks } from '../entities/parts.js';
import { lastSegment, withoutPackage } from '../java/type-names.js';
import type { PartialPackageData } from './types.js';

export function createExternal(
  qualifiedName: string,
  url: string,
  name = withoutPackage(qualifiedName),
): ExternalEntityData {
  return {
    entityType: 'externalObject',
    id: qualifiedName,
    name,
    signature: name,
    description: null,
    qualifiedName,
    url,
  };
}

export function createPackage(
  page: Remarks & {
    name: string;
    signature: string;
    description: NodeContent | null;
    url: string;
    partialRelatedPackages: string[];
  },
): PartialPackageData {
  return {
    entityType: 'package',
    id: page.name,
    ...page,
    subpackageName: lastSegment(page.name),
    module: null,
    relatedPackages: new Collection(),
    classes: new Collection(),
    interfaces: new Collection(),
    enums: new Collection(),
    annotations: new Collection(),
    records: new Collection(),
  };
}
