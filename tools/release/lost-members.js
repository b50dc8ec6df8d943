import ts from 'typescript';

const hidden = ts.ModifierFlags.Private;

/**
 * What a program could name in a released module and cannot in today's: exports, and the members
 * and literal values of every type that they lead to.
 */
export function lostMembers(checker, releasedFile, currentFile) {
  const lost = [];
  const compared = new Map();
  const isReleased = (symbol) =>
    symbol?.declarations?.some((declaration) => declaration.getSourceFile() === releasedFile);
  const choicesOf = (type) => (type.isUnion() ? type.types : [type]);

  function compareTypes(old, now, path) {
    const seen = compared.get(old) ?? new Set();
    if (seen.has(now) || now.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return;
    compared.set(old, seen.add(now));
    for (const choice of choicesOf(old)) {
      if (choice.isLiteral()) compareLiteral(choice, now, path);
      else if (choice.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) {
        compareObject(choice, choicesOf(now), path);
      }
    }
  }

  function compareLiteral(old, now, path) {
    const allows = (type) =>
      type.isLiteral() ? type.value === old.value : checker.isTypeAssignableTo(old, type);
    if (!choicesOf(now).some(allows)) lost.push(`${path}: ${JSON.stringify(old.value)}`);
  }

  function compareObject(old, choices, path) {
    for (const member of checker.getPropertiesOfType(old)) {
      if (!isReleased(member) || /^(?:#|__[#@])/.test(member.escapedName)) continue;
      if (ts.getCombinedModifierFlags(member.declarations[0]) & hidden) continue;
      const twins = choices.flatMap((type) => checker.getPropertyOfType(type, member.name) ?? []);
      const types = twins.map((twin) => checker.getTypeOfSymbol(twin));
      if (types.length === 0) lost.push(`${path}.${member.name}`);
      else {
        const type = checker.getTypeOfSymbol(member);
        compareTypes(type, checker.getUnionType(types), `${path}.${member.name}`);
      }
    }
    if (isReleased(old.symbol)) compareCalls(old, choices, path);
    else compareContents(old, choices, path);
  }

  function compareCalls(old, choices, path) {
    for (const kind of [ts.SignatureKind.Call, ts.SignatureKind.Construct]) {
      const overloads = choices.flatMap((type) => checker.getSignaturesOfType(type, kind));
      for (const signature of checker.getSignaturesOfType(old, kind)) {
        if (overloads.length === 0) return lost.push(`${path}()`);
        const results = checker.getUnionType(overloads.map((each) => each.getReturnType()));
        compareTypes(signature.getReturnType(), results, `${path}()`);
        signature.parameters.forEach((parameter, index) => {
          const types = overloads.map((each) => checker.getParameterType(each, index));
          const name = `${path}(${parameter.name})`;
          if (overloads.every((each) => index >= each.parameters.length)) lost.push(name);
          else
            compareTypes(
              checker.getParameterType(signature, index),
              checker.getUnionType(types),
              name,
            );
        });
      }
    }
  }

  /** Looks into a promise, an array or another container of the language. */
  function compareContents(old, choices, path) {
    const now = old.target && choices.find(({ target }) => target === old.target);
    if (!now || !(old.objectFlags & ts.ObjectFlags.Reference)) return;
    const contents = checker.getTypeArguments(now);
    checker
      .getTypeArguments(old)
      .forEach((type, index) => compareTypes(type, contents[index], path));
  }

  const exportsOf = (file) =>
    new Map(
      checker
        .getExportsOfModule(checker.getSymbolAtLocation(file))
        .map((symbol) => [
          symbol.name,
          symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
        ]),
    );
  const current = exportsOf(currentFile);
  for (const [name, old] of exportsOf(releasedFile)) {
    const now = current.get(name);
    if (!now) lost.push(name);
    else if (!checker.isUnknownSymbol(old)) {
      if (old.flags & ts.SymbolFlags.Type) {
        compareTypes(
          checker.getDeclaredTypeOfSymbol(old),
          checker.getDeclaredTypeOfSymbol(now),
          name,
        );
      }
      if (!(old.flags & ts.SymbolFlags.Value)) continue;
      if (!(now.flags & ts.SymbolFlags.Value)) lost.push(`${name}, as a value`);
      else compareTypes(checker.getTypeOfSymbol(old), checker.getTypeOfSymbol(now), name);
    }
  }
  return [...new Set(lost)];
}
