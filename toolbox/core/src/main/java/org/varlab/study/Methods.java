package org.varlab.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.varlab.BadInputException;
import org.varlab.search.MethodProvider;
import org.varlab.search.Optimizer;
import org.varlab.search.Problem;

/**
 * The registry of methods: VarLab's own, and those that a jar on the class path offers through a
 * {@link MethodProvider}. The command line finds its methods here.
 *
 * <pre>{@code
 * Study.of(problem, Methods.named("lshade", problem)).run()
 * }</pre>
 *
 * @since 1.1.0
 */
public final class Methods {
  private Methods() {}

  /**
   * Every name, VarLab's own first.
   *
   * @throws BadInputException if a jar's provider cannot be loaded, or its name is taken
   */
  public static List<String> names() {
    return List.copyOf(providers().keySet());
  }

  /**
   * The method of this name, with its default settings for a problem.
   *
   * @throws BadInputException if there is none, or as {@link #names}
   */
  public static Optimizer named(String name, Problem problem) {
    Map<String, MethodProvider> providers = providers();
    MethodProvider provider = providers.get(key(name));
    if (provider == null) {
      throw new BadInputException(
          "Unknown method \"%s\". Choose from: %s."
              .formatted(name, String.join(", ", providers.keySet())));
    }
    return provider.methodFor(problem);
  }

  /**
   * The method that a problem names as its {@linkplain Problem#defaultMethod default}.
   *
   * @since 1.2.0
   */
  public static Optimizer defaultFor(Problem problem) {
    return named(problem.defaultMethod(), problem);
  }

  private static Map<String, MethodProvider> providers() {
    Map<String, MethodProvider> providers = new LinkedHashMap<>();
    BuiltInMethod.all().forEach(provider -> providers.put(provider.name(), provider));
    try {
      for (MethodProvider provider : ServiceLoader.load(MethodProvider.class)) {
        if (providers.putIfAbsent(key(provider.name()), provider) != null) {
          throw new BadInputException(
              "%s offers the method \"%s\", but that name is taken. Give it another."
                  .formatted(provider.getClass().getName(), provider.name()));
        }
      }
    } catch (ServiceConfigurationError e) {
      throw new BadInputException(
          "A jar offers a method that cannot be loaded: " + e.getMessage() + ".", e);
    }
    return providers;
  }

  private static String key(String name) {
    return name.strip().toLowerCase(Locale.ROOT);
  }
}
