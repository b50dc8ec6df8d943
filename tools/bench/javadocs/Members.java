// Prints the members that javac gives each type named on stdin. A line has five columns:
// type, kind, the best declarations, every declaration that it stands for, and its possible keys.
import com.sun.source.util.JavacTask;
import java.io.*;
import java.util.*;
import java.util.stream.*;
import javax.lang.model.element.*;
import javax.lang.model.type.*;
import javax.lang.model.util.*;
import javax.tools.ToolProvider;

public class Members {
  static Elements elements;
  static Types types;

  public static void main(String[] classPath) throws IOException {
    var options = List.of("-cp", String.join(File.pathSeparator, classPath),
        "--add-modules", "ALL-SYSTEM", "-XDignore.symbol.file");
    var task = (JavacTask) ToolProvider.getSystemJavaCompiler()
        .getTask(Writer.nullWriter(), null, null, options, null, null);
    elements = task.getElements();
    types = task.getTypes();
    var out = new PrintWriter(System.out);
    for (var name : new BufferedReader(new InputStreamReader(System.in)).lines().toList()) {
      var type = elements.getTypeElement(name);
      if (type != null) print(type, out);
    }
    out.flush();
  }

  static void print(TypeElement type, PrintWriter out) {
    var members = elements.getAllMembers(type).stream().filter(each -> isApi(each, type)).toList();
    ElementFilter.fieldsIn(members).stream()
        .filter(field -> field.getKind() == ElementKind.FIELD)
        .map(Element::getSimpleName).map(String::valueOf).distinct()
        .forEach(name -> out.println(type + "\tfield\t\t\t" + name));
    var declared = new LinkedHashSet<ExecutableElement>();
    collect(type.asType(), declared);
    var byName = declared.stream().collect(Collectors.groupingBy(Element::getSimpleName));
    var printed = new HashSet<ExecutableElement>();
    for (var method : ElementFilter.methodsIn(members)) {
      if (printed.contains(method)) continue;
      // getAllMembers keeps equivalent methods from several supertypes, so they are grouped.
      var namesakes = byName.get(method.getSimpleName()).stream().filter(each -> isApi(each, type)).toList();
      var group = new ArrayList<>(List.of(method));
      for (int index = 0; index < group.size(); index++) {
        for (var other : namesakes) {
          if (!group.contains(other) && areEquivalent(group.get(index), other, type)) group.add(other);
        }
      }
      printed.addAll(group);
      var best = group.stream().filter(each -> group.stream().noneMatch(other -> beats(other, each, type)));
      var keys = group.stream().flatMap(each -> keysOf(each, type)).distinct();
      out.println(String.join("\t", type.toString(), "method", names(best),
          names(group.stream()), keys.collect(Collectors.joining(" "))));
    }
  }

  /** javac gives an interface the methods of Object, which JLS 9.4.1 does not pass on. */
  static boolean isApi(Element member, TypeElement type) {
    var modifiers = member.getModifiers();
    var owner = member.getEnclosingElement();
    if (type.getKind().isInterface() && !owner.getKind().isInterface()) return false;
    var isStatic = member.getKind() == ElementKind.METHOD && modifiers.contains(Modifier.STATIC);
    if (isStatic && owner.getKind().isInterface() && owner != type) return false;
    return modifiers.contains(Modifier.PUBLIC) || modifiers.contains(Modifier.PROTECTED);
  }

  static void collect(TypeMirror type, Set<ExecutableElement> found) {
    found.addAll(ElementFilter.methodsIn(types.asElement(type).getEnclosedElements()));
    for (var supertype : types.directSupertypes(type)) collect(supertype, found);
  }

  static ExecutableType seenIn(TypeElement type, ExecutableElement method) {
    return (ExecutableType) types.asMemberOf((DeclaredType) type.asType(), method);
  }

  static boolean replaces(ExecutableElement a, ExecutableElement b) {
    // An interface that restates a method of Object takes nothing from a class.
    if (a.getEnclosingElement().getKind().isInterface() && b.getEnclosingElement().getKind().isClass()) return false;
    return elements.overrides(a, b, (TypeElement) a.getEnclosingElement()) || elements.hides(a, b);
  }

  static boolean areEquivalent(ExecutableElement a, ExecutableElement b, TypeElement type) {
    return replaces(a, b) || replaces(b, a)
        || types.isSubsignature(seenIn(type, a), seenIn(type, b))
        || types.isSubsignature(seenIn(type, b), seenIn(type, a));
  }

  static boolean beats(ExecutableElement a, ExecutableElement b, TypeElement type) {
    if (a == b || replaces(b, a)) return false;
    if (replaces(a, b)) return true;
    if (isConcrete(a) || isConcrete(b)) return !isConcrete(b);
    var ofA = types.erasure(seenIn(type, a).getReturnType());
    var ofB = types.erasure(seenIn(type, b).getReturnType());
    return ofA.getKind() != TypeKind.VOID && types.isSubtype(ofA, ofB) && !types.isSameType(ofA, ofB);
  }

  static boolean isConcrete(ExecutableElement method) {
    return method.getEnclosingElement().getKind().isClass() && !method.getModifiers().contains(Modifier.ABSTRACT);
  }

  /** A page's anchor has type variables or their erasures, as declared or as the type sees them. */
  static Stream<String> keysOf(ExecutableElement method, TypeElement type) {
    return Stream.of((ExecutableType) method.asType(), seenIn(type, method))
        .flatMap(each -> Stream.of(key(method, each), key(method, (ExecutableType) types.erasure(each))));
  }

  static String key(ExecutableElement method, ExecutableType signature) {
    return signature.getParameterTypes().stream()
        .map(each -> each.toString().replaceAll("<.*>|@\\S+ ", "").replace("...", "[]").replace('$', '.'))
        .collect(Collectors.joining(",", method.getSimpleName() + "(", ")"));
  }

  static String names(Stream<ExecutableElement> methods) {
    return methods
        .flatMap(each -> keysOf(each, (TypeElement) each.getEnclosingElement()).map(key -> each.getEnclosingElement() + "#" + key))
        .distinct().collect(Collectors.joining(" "));
  }
}
