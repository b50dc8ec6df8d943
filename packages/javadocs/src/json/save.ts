import type { Collection } from '@discordjs/collection';
import { typesOf } from '../entities/collections.js';
import { isDeclaredBy } from '../entities/origin.js';
import type { SiteData } from '../entities/site.js';
import type { MemberData, MethodData, PackageData, TypeData } from '../entities/types.js';
import { aliasesOf } from '../partials/aliases.js';
import {
  formatName,
  FORMAT_VERSION,
  partFields,
  referenceFields,
  type SavedJavadocs,
  type SavedPackage,
  type SavedReference,
  type SavedType,
} from './format.js';

type Fields = Record<string, unknown>;

function saveParts(entity: object, type: TypeData): Fields {
  const { inheritedFrom, ...saved } = entity as Fields;
  for (const field of partFields) {
    const parts = saved[field] as Collection<string, MemberData> | undefined;
    if (!parts) continue;
    saved[field] = [...parts.values()]
      .filter((part) => isDeclaredBy(type, part))
      .map((part) => saveParts(part, type));
  }
  const aliases = saved.entityType === 'method' && aliasesOf(entity as MethodData);
  if (aliases) saved.aliases = aliases;
  return saved;
}

function saveType(type: TypeData): SavedType {
  const saved = saveParts(type, type);
  saved.package = type.package.id;
  for (const field of referenceFields) {
    if (!(field in saved)) continue;
    const linked = saved[field] as Map<string, SavedReference> | SavedReference | null;
    const types = linked instanceof Map ? [...linked.values()] : linked ? [linked] : [];
    saved[field] = types.map(({ qualifiedName, name, url }) => ({ qualifiedName, name, url }));
  }
  return saved as SavedType;
}

function savePackage(data: PackageData): SavedPackage {
  const { name, signature, description, url, summary, deprecation, preview, since, see, notes } =
    data;
  const relatedPackages = [...data.relatedPackages.keys()];
  return {
    name,
    signature,
    description,
    url,
    summary,
    deprecation,
    preview,
    since,
    see,
    notes,
    relatedPackages,
  };
}

export function saveSite(site: SiteData): SavedJavadocs {
  const types = typesOf(site);
  // A package that the user deleted is still that of its remaining types.
  const packages = new Set([
    ...site.packages.values(),
    ...types.map((type) => site.packages.get(type.package.id) ?? type.package),
  ]);
  return {
    format: formatName,
    version: FORMAT_VERSION,
    modules: site.modules.map((module) => ({ ...module, packages: [...module.packages.keys()] })),
    packages: [...packages].map(savePackage),
    types: types.map(saveType),
    problems: site.problems,
  };
}
