// Nothing yields.
fn returnElastic(trial: Plastic, material: Material, series: Series) -> Plastic {
  return Plastic(traceOf(trial.strain) / (3.0 * series.bulk) + deviatorOf(trial.strain) / series.shear, trial.state);
}
