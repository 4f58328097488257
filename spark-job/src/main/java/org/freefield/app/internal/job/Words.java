package org.freefield.app.internal.job;

import java.util.Locale;
import java.util.regex.Pattern;
import org.freefield.Order;

/** How settings and their values are spelled in flags, job files and summaries. */
public final class Words {
  private static final Pattern ADVICE =
      Pattern.compile(
          "\\bset (boundary|centring|kernel|order|origin|outside|padding|spacing|values) to ");

  private Words() {}

  /** Returns a message of the library, with the settings that it advises turned into flags. */
  public static String withFlags(String message) {
    return ADVICE.matcher(message).replaceAll("use --$1 ").replace("(-Xmx)", "(--memory, or -Xmx)")
        + (message.contains("the source is NaN") ? ", or give --nan zero to read NaN as zero" : "");
  }

  public static String of(Enum<?> constant) {
    if (constant == Order.FOURTH) {
      return "4";
    }
    if (constant == Order.SIXTH) {
      return "6";
    }
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
