package io.sparkhdf5.engine.internal.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.sparkhdf5.engine.error.InvalidRequestException;
import io.sparkhdf5.engine.filter.Bytes;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Turns stored bytes into text: by a given charset, or as UTF-8 with ISO-8859-1 to fall back on.
 */
public final class TextCodec {
  private static final long LOW_BITS = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;

  private final @Nullable Charset charset;
  private final boolean keepsAscii;

  public TextCodec(Optional<Charset> encoding) {
    charset = encoding.orElse(null);
    keepsAscii = charset == null || keepsAscii(charset);
  }

  private static boolean keepsAscii(Charset charset) {
    byte[] ascii = new byte[128];
    for (int i = 0; i < ascii.length; i++) {
      ascii[i] = (byte) i;
    }
    return new String(ascii, charset).equals(new String(ascii, US_ASCII));
  }

  /** Returns the bytes that a NUL or a space takes: 2 in UTF-16, 4 in UTF-32, and otherwise 1. */
  public int unitSize() {
    String name = charset == null ? "" : charset.name();
    return name.contains("UTF-16") ? 2 : name.contains("UTF-32") ? 4 : 1;
  }

  /** Returns whether bytes are ASCII with no NUL, and so are their own text as they stand. */
  public boolean isPlain(byte[] bytes, int length) {
    long flags = 0;
    int words = length / 8;
    for (int i = 0; i < words; i++) {
      long word = LittleEndian.getLong(bytes, 8 * i);
      // Taking 1 from each byte sets the high bit of a NUL.
      flags |= word | word - LOW_BITS;
    }
    for (int at = 8 * words; at < length; at++) {
      flags |= bytes[at] | bytes[at] - 1;
    }
    return keepsAscii && (flags & HIGH_BITS) == 0;
  }

  /** Returns whether the stored bytes are already the text's UTF-8. */
  public boolean isUtf8(byte[] bytes, int offset, int length) {
    int end = offset + length;
    int at = offset;
    while (at + 8 <= end && (LittleEndian.getLong(bytes, at) & HIGH_BITS) == 0) {
      at += 8;
    }
    while (at < end && bytes[at] >= 0) {
      at++;
    }
    if (at == end) {
      return keepsAscii;
    }
    return (charset == null || charset.equals(UTF_8)) && isWellFormed(bytes, at, end);
  }

  private static boolean isWellFormed(byte[] bytes, int from, int end) {
    for (int at = from; at < end; ) {
      int lead = bytes[at++] & 0xFF;
      if (lead < 0x80) {
        continue;
      }
      int following = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
      if (lead < 0xC2 || lead > 0xF4 || following > end - at) {
        return false;
      }
      // The second byte rules out overlong forms, surrogates and code points past U+10FFFF.
      int second = bytes[at] & 0xFF;
      if (second < (lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80)
          || second > (lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF)) {
        return false;
      }
      for (; following > 0; following--) {
        if ((bytes[at++] & 0xC0) != 0x80) {
          return false;
        }
      }
    }
    return true;
  }

  /** Decodes a value. One that the given charset cannot decode is an error, not a row of U+FFFD. */
  public String value(Bytes bytes) {
    if (charset == null) {
      return byDefault(bytes);
    }
    try {
      return charset.newDecoder().decode(bytes.asBuffer()).toString();
    } catch (CharacterCodingException e) {
      throw new InvalidRequestException(
          "a string is not valid " + charset + "; set another encoding, or none");
    }
  }

  /** Decodes a name. One that the given charset cannot decode must not hide its neighbours. */
  public String name(Bytes bytes) {
    try {
      return charset == null || !keepsAscii
          ? byDefault(bytes)
          : charset.newDecoder().decode(bytes.asBuffer()).toString();
    } catch (CharacterCodingException e) {
      return byDefault(bytes);
    }
  }

  /** Returns the stored forms that {@link #name} decodes to {@code name}. */
  public List<byte[]> spellings(String name) {
    List<byte[]> spellings = new ArrayList<>();
    for (Charset candidate :
        List.of(charset != null && charset.canEncode() ? charset : UTF_8, UTF_8, ISO_8859_1)) {
      byte[] bytes = name.getBytes(candidate);
      if (name(Bytes.of(bytes)).equals(name)
          && spellings.stream().noneMatch(other -> Arrays.equals(other, bytes))) {
        spellings.add(bytes);
      }
    }
    return spellings;
  }

  private static String byDefault(Bytes bytes) {
    boolean utf8 = isWellFormed(bytes.array(), bytes.offset(), bytes.offset() + bytes.length());
    return new String(bytes.array(), bytes.offset(), bytes.length(), utf8 ? UTF_8 : ISO_8859_1);
  }
}
