// The labels of block tags, in every language of the generator.
export type Label =
  | 'parameters'
  | 'typeParameters'
  | 'components'
  | 'returns'
  | 'throws'
  | 'since'
  | 'see'
  | 'default'
  | 'deprecated'
  | 'overrides'
  | 'interfaces';

// English, Japanese, German and Chinese are the languages of the javadoc tool. Its translations
// have changed between versions.
const translations: Record<Label, string[]> = {
  parameters: ['Parameters', 'パラメータ', 'Parameter', '参数'],
  typeParameters: ['Type Parameters', '型パラメータ', 'Typparameter', '类型参数'],
  components: ['Record Components', 'レコード・コンポーネント', 'Datensatzkomponenten', '记录组件'],
  returns: ['Returns', '戻り値', 'Gibt zurück', 'Rückgabe', '返回'],
  throws: ['Throws', '例外', 'スロー', 'Löst aus', '抛出'],
  since: ['Since', '導入されたバージョン', 'Seit', '从以下版本开始', '起始版本'],
  see: ['See Also', '関連項目', 'Siehe auch', '另请参阅', '另请参见'],
  default: ['Default', 'デフォルト', 'Standard', '默认值', '默认'],
  deprecated: ['Deprecated', '非推奨', '推奨されていません', 'Veraltet', '已过时'],
  overrides: [
    ...['Overrides', 'オーバーライド', 'Setzt außer Kraft', '覆盖'],
    ...['Specified by', '定義', 'Angegeben von', '指定者'],
  ],
  interfaces: [
    ...['All Implemented Interfaces', 'すべての実装されたインタフェース'],
    ...['Alle implementierten Schnittstellen', '所有已实现的接口'],
    ...[
      'All Superinterfaces',
      'すべてのスーパーインタフェース',
      'Alle Superschnittstellen',
      '所有超级接口',
    ],
  ],
};

const labels = new Map(
  Object.entries(translations).flatMap(([label, texts]) =>
    texts.map((text) => [text, label as Label] as const),
  ),
);

/** What a label such as `Returns:` or `戻り値:` stands for. */
export function toLabel(text: string): Label | undefined {
  return labels.get(text.trim().replace(/\s?[:：.。]$/, ''));
}
