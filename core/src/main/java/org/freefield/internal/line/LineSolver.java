package org.freefield.internal.line;

import java.util.Arrays;
import java.util.List;
import org.freefield.Report;
import org.freefield.Settings;
import org.freefield.internal.Range;
import org.freefield.internal.Rows;
import org.freefield.internal.equation.Axis;
import org.freefield.internal.equation.Equation;
import org.freefield.internal.equation.Image;
import org.freefield.internal.equation.Slope;
import org.freefield.internal.loops.JTransformsFourier;
import org.freefield.internal.loops.Lengths;
import org.freefield.internal.loops.Loops;
import org.freefield.internal.loops.PlainLoops;
import org.freefield.internal.plan.Box;
import org.freefield.internal.report.Findings;
import org.freefield.internal.report.StageClock;
import org.freefield.internal.survey.Extremes;
import org.freefield.internal.survey.SourceSurvey;
import org.freefield.internal.survey.SpectrumSurvey;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The solve of one line: by a Fourier transform of the source and its images, with the faces taken
 * for grounded walls, plus what gives the faces their exact values. A single line would fill one
 * vector lane, so it runs on JTransforms. One thread uses it at a time.
 */
public final class LineSolver {
  private final Box box;
  private final Settings settings;
  private final Equation equation;
  private final Axis axis;
  private final Loops loops = new PlainLoops();
  private final DoubleFFT_1D fourier;

  /** One period, from the low face on; after the transform, frequency k is at 2k and 2k + 1. */
  private final double[] line;

  private final double[] slopes;

  public LineSolver(Box box, Settings settings) {
    this.box = box;
    this.settings = settings;
    this.equation = box.equation();
    this.axis = box.z();
    this.line = new double[length(axis)];
    this.slopes = new double[settings.gradient() ? line.length : 0];
    this.fourier = JTransformsFourier.plan(line.length);
  }

  /** An odd period is taken twice, since JTransforms packs odd lengths in another way. */
  private static int length(Axis axis) {
    return axis.hasFaces() ? 2 * axis.panels() : axis.period() * (1 + axis.period() % 2);
  }

  /** Returns about how much heap a solver takes, JTransforms' tables and scratch included. */
  public static long bytes(Box box, Settings settings) {
    int length = length(box.z());
    int copies = Lengths.isSmooth(length) ? 10 : 32;
    return (long) Double.BYTES * length * (copies + (settings.gradient() ? 1 : 0));
  }

  /** Writes φ, and its derivative if asked, to rows of which one may be the source. */
  public Report solve(Rows source, List<Rows> results) {
    StageClock clock = new StageClock();
    double[] values = source.array(0);
    int at = source.start(0);
    SourceSurvey survey = new SourceSurvey(box);
    survey.add(loops, 0, values, at);
    unfold(values, at);
    LineFaces faces = axis.hasFaces() ? LineFaces.ground(equation, line) : null;
    SpectrumSurvey spectrum = new SpectrumSurvey(box);
    fourier.realForward(line);
    divide(spectrum);
    List<double[]> lines = List.of(line, slopes).subList(0, results.size());
    lines.forEach(modes -> fourier.realInverse(modes, true));

    int first = axis.shift() + axis.offset();
    if (faces != null) {
      faces.add(new Range(first, first + axis.nodes()), line, Slope.of(settings), slopes);
    }
    double[] product = new double[1];
    for (int node = 0; node < axis.nodes(); node++) {
      int row = axis.offset() + node;
      line[first + node] = axis.isGrounded(row) ? 0 : line[first + node];
      product[0] = axis.weight(row) * line[first + node] * values[at + node];
      spectrum.addProducts(product);
    }
    // The source is overwritten only once nothing can be refused.
    Extremes extremes = new Extremes();
    for (int component = 0; component < results.size(); component++) {
      extremes.add(loops, component, lines.get(component), first, axis.nodes());
    }
    for (int component = 0; component < results.size(); component++) {
      results.get(component).write(0, lines.get(component), first, axis.nodes());
    }
    clock.lap("line");
    return new Findings(survey, spectrum, extremes)
        .report(box, settings, loops.name(), clock.seconds());
  }

  private void unfold(double[] values, int at) {
    Arrays.fill(line, 0);
    for (Image image : axis.images()) {
      for (int node = 0; node < axis.nodes(); node++) {
        int row = axis.offset() + node;
        line[Math.floorMod(axis.shift() + image.position(row), line.length)] +=
            image.sign() * axis.weight(row) * values[at + node];
      }
    }
    if (axis.period() % 2 == 1) {
      System.arraycopy(line, 0, line, axis.period(), axis.period());
    }
  }

  private void divide(SpectrumSurvey spectrum) {
    double h = axis.spacing();
    int nyquist = line.length / 2;
    int lowest = equation.removesMean() ? 1 : axis.firstFrequency(line.length);
    Slope slope = Slope.of(settings);
    Arrays.fill(slopes, 0);
    for (int k = 0; k <= nyquist; k++) {
      double theta = Math.PI * k / nyquist;
      double gain =
          k < lowest ? 0 : equation.profile().gain(theta, equation.screening() * h) * h * h;
      // The two real frequencies come first.
      boolean real = k == 0 || k == nyquist;
      int at = k == nyquist ? 1 : 2 * k;
      double size = real ? Math.abs(line[at]) / 2 : modulus(line[at], line[at + 1]);
      spectrum.addWave(theta, Math.abs(gain) * size / nyquist);
      line[at] *= equation.scale() * gain;
      if (!real) {
        line[at + 1] *= equation.scale() * gain;
        if (settings.gradient()) {
          double wave = slope.wave(theta) / h;
          slopes[at] = -wave * line[at + 1];
          slopes[at + 1] = wave * line[at];
        }
      }
    }
  }

  /** {@link Math#hypot} is slow, so it is kept for values whose squares leave the range. */
  private static double modulus(double real, double imaginary) {
    double root = Math.sqrt(real * real + imaginary * imaginary);
    return root > 1e-150 && root < 1e150 ? root : Math.hypot(real, imaginary);
  }
}
