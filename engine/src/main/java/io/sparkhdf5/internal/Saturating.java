package io.sparkhdf5.internal;

/** Arithmetic on sizes that stops at {@link Long#MAX_VALUE}, since extents may be astronomical. */
public final class Saturating {
  private Saturating() {}

  /** Adds two numbers that are not negative. */
  public static long add(long a, long b) {
    long sum = a + b;
    return sum < 0 ? Long.MAX_VALUE : sum;
  }

  /** Multiplies two numbers that are not negative. */
  public static long multiply(long a, long b) {
    long product = a * b;
    return Math.multiplyHigh(a, b) != 0 || product < 0 ? Long.MAX_VALUE : product;
  }

  /** Multiplies numbers that are not negative. */
  public static long product(long[] factors) {
    long product = 1;
    for (long factor : factors) {
      product = multiply(product, factor);
    }
    return product;
  }

  /** Divides a number that is not negative by a positive one, rounding up. */
  public static long divideUp(long a, long b) {
    return a == 0 ? 0 : (a - 1) / b + 1;
  }
}
