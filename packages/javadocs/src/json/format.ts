// The saved form. Collections are arrays, links are names, and inherited members are left out.
import type { Collection } from '@discordjs/collection';
import type { Problem, Remarks } from '../entities/parts.js';
import type { MethodData, ModuleData, PackageData, TypeData } from '../entities/types.js';

export const formatName = 'skein-javadocs';
/** Version 2 adds the remarks of every entity, `supertypes`, `constantValue` and two modifiers. */
export const FORMAT_VERSION = 2;

/** A supertype or permitted type, documented or not. */
export interface SavedReference {
  qualifiedName: string;
  name: string;
  url: string;
}

type SavedMember<Member> = Member extends MethodData
  ? Saved<Member> & {
      /** The other keys by which an override is recognised. */
      aliases?: string[];
    }
  : Saved<Member>;

type Saved<Entity> = {
  [Key in keyof Entity as Exclude<Key, 'inheritedFrom' | 'owner'>]: Key extends 'package'
    ? string
    : Key extends 'extends' | 'implements' | 'permits'
      ? Entity[Key] extends string | null
        ? Entity[Key]
        : SavedReference[]
      : Entity[Key] extends Collection<string, infer Item>
        ? SavedMember<Item>[]
        : Entity[Key];
};

export type SavedType = Saved<TypeData>;

export type SavedPackage = Pick<
  PackageData,
  'name' | 'signature' | 'description' | 'url' | keyof Remarks
> & {
  relatedPackages: string[];
};

export type SavedModule = Omit<ModuleData, 'packages'> & { packages: string[] };

/** What `toJSON` gives, and `Javadocs.fromJSON` takes. */
export interface SavedJavadocs {
  format: typeof formatName;
  version: 1 | typeof FORMAT_VERSION;
  modules: SavedModule[];
  packages: SavedPackage[];
  types: SavedType[];
  problems: Problem[];
}

/** The fields that link to other types. */
export const referenceFields = ['extends', 'implements', 'permits'] as const;

/** The fields of types and members that are Collections of their parts. */
export const partFields = [
  'typeParameters',
  'parameters',
  'components',
  'constants',
  'elements',
  'fields',
  'constructors',
  'methods',
] as const;
