package org.varlab.internal.slurm;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.objenesis.ObjenesisStd;
import org.varlab.BadInputException;

/**
 * Carries a problem and a method to another process of the same class path, field by field. It is
 * Java's serialisation, extended to plain classes so that none has to promise a serial form. A
 * transient field is left behind.
 */
public final class Parcel {
  private Parcel() {}

  /**
   * Packs a value.
   *
   * @throws BadInputException if it holds code that only this process has
   */
  public static byte[] pack(Object value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Packer out = new Packer(bytes)) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Unpacks what {@link #pack} wrote. That can run code, so trust it as you would a script. */
  public static Object unpack(InputStream bytes) throws IOException {
    try (ObjectInputStream in = new ObjectInputStream(bytes)) {
      return in.readObject();
    } catch (ClassNotFoundException e) {
      throw new IOException("the class " + e.getMessage() + " is not on the class path", e);
    }
  }

  private static final class Packer extends ObjectOutputStream {
    Packer(OutputStream out) throws IOException {
      super(out);
      enableReplaceObject(true);
    }

    @Override
    protected Object replaceObject(Object value) throws IOException {
      Class<?> type = value.getClass();
      boolean platform =
          type.getModule().getLayer() == ModuleLayer.boot() && type.getName().startsWith("java");
      if (value instanceof Optional<?> optional) {
        return new Maybe(optional.orElse(null));
      }
      if (value instanceof OptionalDouble optional) {
        return new MaybeDouble(optional.isPresent(), optional.orElse(0));
      }

      if (value instanceof Serializable && (platform || isOnClassPath(type))) {
        return value;
      }
      if (platform || type.isHidden() || !isOnClassPath(type)) {
        throw new BadInputException(
            "A cluster's tasks can run VarLab's own parts, and classes from a jar on the class"
                + " path, but not a lambda or a class from a cell. This study holds "
                + (type.isHidden() ? "a lambda" : "a " + type.getSimpleName())
                + ". Run it here, or split it yourself with only(first, last).");
      }
      List<@Nullable Object> values = new ArrayList<>();
      try {
        for (Field field : fieldsOf(type)) {
          values.add(field.get(value));
        }
      } catch (IllegalAccessException e) {
        throw new IOException(e);
      }
      return new Fields(type, values);
    }

    private static boolean isOnClassPath(Class<?> type) {
      return type.getClassLoader() == null
          || type.getClassLoader().equals(Parcel.class.getClassLoader());
    }
  }

  private record Maybe(@Nullable Object value) implements Serializable {
    private Object readResolve() {
      return Optional.ofNullable(value);
    }
  }

  private record MaybeDouble(boolean present, double value) implements Serializable {
    private Object readResolve() {
      return present ? OptionalDouble.of(value) : OptionalDouble.empty();
    }
  }

  private record Fields(Class<?> type, List<@Nullable Object> values) implements Serializable {
    private Object readResolve() throws InvalidObjectException {
      try {
        List<Field> fields = fieldsOf(type);
        if (type.isRecord()) {
          Constructor<?> canonical =
              type.getDeclaredConstructor(
                  fields.stream().map(Field::getType).toArray(Class<?>[]::new));
          canonical.setAccessible(true);
          return canonical.newInstance(values.toArray());
        }
        Object made = new ObjenesisStd().newInstance(type);
        for (int i = 0; i < fields.size(); i++) {
          fields.get(i).set(made, values.get(i));
        }
        return made;
      } catch (ReflectiveOperationException e) {
        throw new InvalidObjectException("cannot rebuild a " + type.getName() + ": " + e);
      }
    }
  }

  private static List<Field> fieldsOf(Class<?> type) {
    List<Field> fields = new ArrayList<>();
    for (Class<?> level = type; level != null; level = level.getSuperclass()) {
      for (Field field : level.getDeclaredFields()) {
        if ((field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0) {
          field.setAccessible(true);
          fields.add(field);
        }
      }
    }
    return fields;
  }
}
