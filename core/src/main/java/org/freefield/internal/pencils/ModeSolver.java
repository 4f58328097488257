package org.freefield.internal.pencils;

import static org.freefield.internal.loops.Tile.LANES;

import org.freefield.internal.equation.Axis;
import org.freefield.internal.equation.Equation;
import org.freefield.internal.equation.Gain;
import org.freefield.internal.loops.Tile;
import org.freefield.internal.plan.Box;
import org.freefield.internal.plan.Plan;
import org.freefield.internal.survey.SpectrumSurvey;

/** The equation in one tile of modes: every x mode, one y mode and 16 z modes. */
final class ModeSolver {
  private final Plan plan;
  private final Equation equation;
  private final Axis x;
  private final double[] laneSymbol = new double[LANES];
  private final double[] laneSums = new double[LANES];
  private final double[] gainScratch;
  private final double[] weighted;
  private final double[] zeros;

  /** Takes a tile that it may spoil in any call. */
  ModeSolver(Plan plan, double[] scratch) {
    this.plan = plan;
    this.equation = plan.box().equation();
    this.x = plan.box().x();
    this.gainScratch = plan.gain() == null ? new double[0] : plan.gain().newScratch();
    this.weighted = scratch;
    this.zeros = new double[x.padded()];
  }

  /** Replaces the face terms by φ. */
  void solve(int row, int tile, double[] source, double[] terms, SpectrumSurvey survey) {
    if (row == 0 && tile == 0 && equation.removesMean()) {
      source[Tile.at(0)] = 0;
    }
    Gain gain = plan.gain();
    if (gain == null) {
      divide(row, tile, source, equation.scale(), terms, survey);
      return;
    }
    int end = Tile.at(x.padded());
    gain.write(plan.loops(), x.padded(), row, tile, gainScratch, weighted);
    if (gain.divides()) {
      divide(row, tile, source, 0, terms, survey);
      double scale = equation.scale();
      for (int at = Tile.at(0); at < end; at++) {
        terms[at] += scale * weighted[at] * source[at];
      }
    } else {
      for (int at = Tile.at(0); at < end; at++) {
        weighted[at] *= source[at];
      }
      divide(row, tile, weighted, equation.scale(), terms, survey);
    }
  }

  /** Goes band by band, since the survey wants each band's size. */
  private void divide(
      int row, int tile, double[] source, double scale, double[] terms, SpectrumSurvey survey) {
    double across = plan.modes(Box.Y).symbol()[row] + equation.shift();
    for (int lane = 0; lane < LANES; lane++) {
      laneSymbol[lane] = across + plan.modes(Box.Z).symbol()[tile * LANES + lane];
    }
    double[] symbol = plan.modes(Box.X).symbol();
    int end = x.padded();
    for (int band = 0; band < SpectrumSurvey.BANDS; band++) {
      int first = survey.firstRow(Box.X, band);
      plan.loops().divide(source, scale, terms, symbol, laneSymbol, first, end, laneSums);
      survey.addMagnitudes(band, row, tile * LANES, laneSums);
      end = first;
    }
  }

  /** Multiplies each mode of φ by its wave number along an axis. */
  void differentiate(int axis, int row, int tile, double[] potential, double[] slope) {
    double[] wave = plan.modes(axis).wave();
    for (int lane = 0; lane < LANES; lane++) {
      laneSymbol[lane] = axis == Box.X ? 0 : wave[axis == Box.Y ? row : tile * LANES + lane];
    }
    plan.loops().weigh(potential, axis == Box.X ? wave : zeros, laneSymbol, x.padded(), slope);
  }
}
