package org.freefield.io.internal.particles;

import com.fasterxml.jackson.core.io.NumberInput;
import java.math.BigInteger;

/** Finds the narrowest type that loses nothing of a column's texts: long, double, or text. */
public final class TextColumn {
  /** Every whole number up to here is a double. */
  private static final long MOST_EXACT = 1L << 53;

  private final char decimalMark;
  private boolean hasWholes;
  private boolean hasWideWholes;
  private boolean hasReals;
  private boolean hasCodes;
  private boolean hasWords;

  /** What a text looks like. */
  public enum Form {
    WHOLE,
    REAL,
    /** Digits that a number would not give back: those of {@code 007}, or too many for a long. */
    CODE,
    WORD
  }

  public TextColumn(char decimalMark) {
    this.decimalMark = decimalMark;
  }

  /** Knows Fortran's {@code D} for the exponent too, and NaN and infinity. */
  public static Form formOf(String text, char decimalMark) {
    int first = afterSign(text, 0);
    int point = afterDigits(text, first);
    if (point == text.length() && point > first) {
      boolean padded = point - first > 1 && text.charAt(first) == '0';
      return padded || (point - first > 18 && !fitsLong(text)) ? Form.CODE : Form.WHOLE;
    }
    boolean hasPoint = point < text.length() && text.charAt(point) == decimalMark;
    int end = hasPoint ? afterDigits(text, point + 1) : point;
    if (end - first == (hasPoint ? 1 : 0)) {
      return isNotFinite(text.substring(first)) ? Form.REAL : Form.WORD;
    }
    if (end == text.length()) {
      return Form.REAL;
    }
    int exponent = afterSign(text, end + 1);
    // Without a point, 12d3 is rather a name.
    return (hasPoint ? "eEdD" : "eE").indexOf(text.charAt(end)) >= 0
            && exponent < text.length()
            && afterDigits(text, exponent) == text.length()
        ? Form.REAL
        : Form.WORD;
  }

  /** Returns the number in a text that is no {@link Form#WORD}. */
  private static double number(String text) {
    char last = text.charAt(text.length() - 1);
    if (last == 'n' || last == 'N') {
      return Double.NaN;
    }
    if (Character.isLetter(last)) {
      return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    return NumberInput.parseDouble(
        text.replace(',', '.').replace('D', 'e').replace('d', 'e'), true);
  }

  private static boolean isNotFinite(String word) {
    return word.equalsIgnoreCase("nan")
        || word.equalsIgnoreCase("inf")
        || word.equalsIgnoreCase("infinity");
  }

  private static boolean fitsLong(String digits) {
    return digits.length() <= 20 && new BigInteger(digits).bitLength() < Long.SIZE;
  }

  private static int afterSign(String text, int at) {
    return text.startsWith("-", at) || text.startsWith("+", at) ? at + 1 : at;
  }

  private static int afterDigits(String text, int start) {
    int at = start;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }

  /** Takes account of one more value, and returns its form. */
  public Form add(String text) {
    Form form = formOf(text, decimalMark);
    hasWholes |= form == Form.WHOLE;
    hasReals |= form == Form.REAL;
    hasCodes |= form == Form.CODE;
    hasWords |= form == Form.WORD;
    if (form == Form.WHOLE && text.length() > 15) {
      long whole = Long.parseLong(text);
      hasWideWholes |= whole > MOST_EXACT || whole < -MOST_EXACT;
    }
    return form;
  }

  public Cells.Type type() {
    if (hasWords || hasCodes || (hasReals && hasWideWholes)) {
      return Cells.Type.TEXT;
    }
    return hasWholes && !hasReals ? Cells.Type.LONG : Cells.Type.DOUBLE;
  }

  public boolean hasReals() {
    return hasReals;
  }

  /** Puts a text into a row, as the type that the cells have. */
  public static void put(String text, Cells cells, int row) {
    if (cells.type().isReal()) {
      cells.reals()[row] = number(text);
    } else if (cells.type().isWhole()) {
      cells.wholes()[row] = Long.parseLong(text);
    } else {
      cells.texts()[row] = text;
    }
  }
}
